namespace Slipwalk;

/// <summary>What keeps one footstep from following another.</summary>
internal enum StepFault
{
    None,
    TooNarrow,
    TooWide,
    TooLong,
    TooFarBack,
    TooTurned,
}

/// <summary>
/// The steps that a walker can put on a given place. They are fewer than it can take, since with its footholds fixed
/// only its ankles and its timing are left to balance it. Lengths count along the mean of both soles' headings.
/// </summary>
internal sealed class StepRange(WalkerLimits walker)
{
    /// <summary>The longest step forwards and backwards, and how much wider than usual, in heights.</summary>
    private const double AheadShare = 0.6, BackShare = 0.3, WiderShare = 0.2;

    /// <summary>The greatest turn from one sole to the next, rad. The trunk keeps up with 20° a step.</summary>
    private const double TurnMax = 0.35;

    /// <summary>
    /// The first limit that a leg's step from the other foot passes by more than a slack, with its value and that
    /// limit, m or rad. The slack is a share of the height, or radians.
    /// </summary>
    public (StepFault Fault, double Value, double Limit) Judge(Footstep from, Footstep to, Side side, double slack = 0)
    {
        var turn = Frame.Turn(from.Heading, to.Heading);
        var (ahead, left, _) = Frame.At(from.Heading + 0.5 * turn).ToLocal(to.Place - from.Place);
        var (width, height) = (side.Sign() * left, walker.Pendulum.Height);

        // A turn swings the soles' ends towards each other.
        var narrowest = walker.WidthMin + 0.5 * walker.SoleLength * Math.Abs(turn);
        var (widest, spare) = (walker.Gait.StepWidth + WiderShare * height, slack * height);
        return Math.Abs(turn) > TurnMax + slack ? (StepFault.TooTurned, Math.Abs(turn), TurnMax)
            : ahead > AheadShare * height + spare ? (StepFault.TooLong, ahead, AheadShare * height)
            : -ahead > BackShare * height + spare ? (StepFault.TooFarBack, -ahead, BackShare * height)
            : width > widest + spare ? (StepFault.TooWide, width, widest)
            : width < narrowest - spare ? (StepFault.TooNarrow, width, narrowest)
            : default;
    }
}
