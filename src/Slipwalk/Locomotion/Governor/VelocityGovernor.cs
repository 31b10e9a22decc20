namespace Slipwalk;

/// <summary>Turns the commanded speeds and turn into ones that the legs can follow.</summary>
internal sealed class VelocityGovernor(Pendulum pendulum, GovernorTuning tuning, Navigator navigator)
{
    /// <summary>
    /// The greatest speeds forwards, backwards and sideways, in λ h. Beyond them the legs run out of reach.
    /// </summary>
    private const double ForwardMax = 0.55, BackwardMax = 0.3, SidewaysMax = 0.12;

    /// <summary>The fastest turn, in λ: about 0.4 rad a step, which a hip's yaw allows.</summary>
    private const double TurnRateMax = 0.32;

    /// <summary>A turn waits for a trunk that lags by more than this, rad.</summary>
    private const double LagMax = 0.5;

    /// <summary>In the heading's frame, m/s.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>rad/s.</summary>
    public double TurnRate { get; private set; }

    /// <summary>Whether the command is more than the legs can do.</summary>
    public bool IsLimiting { get; private set; }

    /// <summary>Moves on by a tick, after the navigator has.</summary>
    /// <param name="trunkHeading">Where the trunk faces, rad.</param>
    /// <param name="isStepping">False while both feet stay where they are.</param>
    /// <param name="tick">s.</param>
    public void Advance(double trunkHeading, bool isStepping, double tick)
    {
        var forward = Math.Clamp(navigator.Speed, -BackwardMax * pendulum.Speed, ForwardMax * pendulum.Speed);
        var sideways = Math.Clamp(navigator.LateralSpeed, -SidewaysMax * pendulum.Speed, SidewaysMax * pendulum.Speed);
        var wanted = isStepping ? new Vec3(forward, sideways, 0) : default;
        Velocity += (wanted - Velocity).Limited(tuning.Acceleration * Physics.Gravity * tick);

        var lag = Math.IEEERemainder(navigator.Heading - trunkHeading, Math.Tau);
        var waits = !isStepping || lag * Math.Sign(navigator.TurnRate) > LagMax;
        var fastest = waits ? 0 : TurnRateMax * pendulum.Lambda;
        TurnRate = Math.Clamp(navigator.TurnRate, -fastest, fastest);
        navigator.TurnBack((navigator.TurnRate - TurnRate) * tick);
        var isCut = (forward, sideways, TurnRate) != (navigator.Speed, navigator.LateralSpeed, navigator.TurnRate);
        IsLimiting = isStepping && isCut;
    }
}
