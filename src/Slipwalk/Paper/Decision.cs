namespace Slipwalk;

/// <summary>What a controller of the spring-mass walker does in a tick.</summary>
internal interface IControlLaw
{
    /// <summary>Answers a plausible observation, at a time since the walk began.</summary>
    void Decide(double time, in Observation observation, ref Decision decision);

    /// <summary>Prepares a map on the caller's thread, and leaves it for the next tick to take.</summary>
    void Post(Map map);
}

/// <summary>A command in terms of the leading leg and the other one, which trails or swings.</summary>
internal struct Decision
{
    public Side LeadSide;
    public LegCommand Lead;
    public LegCommand Other;
    public ControlStatus Status;
    public double HeightReference;
    public double TubeLow;
    public double TubeHigh;

    public readonly bool IsFinite =>
        double.IsFinite(Lead.Input + Other.Input + Other.Aim.Size + Other.AimRate.Size + HeightReference);

    public readonly double Input(Side side) => side == LeadSide ? Lead.Input : Other.Input;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Command ToCommand()
    {
        ref readonly var left = ref LeadSide == Side.Left ? ref Lead : ref Other;
        ref readonly var right = ref LeadSide == Side.Left ? ref Other : ref Lead;
        return new()
        {
            Left = left.Copy(),
            Right = right.Copy(),
            Status = Status,
            HeightReference = HeightReference,
            TubeLow = TubeLow,
            TubeHigh = TubeHigh,
        };
    }
}
