namespace Slipwalk;

/// <summary>Follows a robot that has fallen, to tell when it lies on the ground.</summary>
/// <param name="ground">The true ground.</param>
/// <param name="fellAt">s.</param>
internal sealed class Aftermath(Ground ground, double fellAt)
{
    /// <summary>It lies once it has come no lower for this long, s: more than a bounce takes.</summary>
    private const double StillTime = 0.3;

    /// <summary>It has come lower when it is this far below its lowest, m.</summary>
    private const double Descent = 0.002;

    /// <summary>A robot that still rolls, slides or kicks after this long is left to it, s.</summary>
    private const double TimeMax = 5;

    private readonly double _latest = fellAt + TimeMax;
    private double _lowest = double.PositiveInfinity;
    private double _sankAt = fellAt;

    /// <summary>Takes the state at a tick. A trunk that has no shape ends where it passes into the ground.</summary>
    public bool IsOver(double time, in BodyState body)
    {
        if (body.Position.Z < _lowest - Descent)
        {
            (_lowest, _sankAt) = (body.Position.Z, time);
        }

        var lies = body.IsGrounded && time - _sankAt >= StillTime;
        return lies || ground.Depth(body.Position) > 0 || time >= _latest;
    }
}
