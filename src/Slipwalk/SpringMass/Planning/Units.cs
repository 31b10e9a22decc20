namespace Slipwalk;

/// <summary>
/// The planner's units, in which every walker is 1 m high. Lengths scale with its height, and times and speeds with the
/// square root of that, which leaves gravity and the pendulum's motion as they are. So each length, time and speed in
/// this folder is that of a walker 1 m high, and holds for any other.
/// </summary>
internal readonly struct Units(double height)
{
    /// <summary>The metres in one of the planner's.</summary>
    public double Length { get; } = height;

    /// <summary>The seconds in one of the planner's. It is also the metres a second in one of the planner's.</summary>
    public double Time { get; } = Math.Sqrt(height);

    public double PerLength { get; } = 1 / height;

    public double PerTime { get; } = 1 / Math.Sqrt(height);

    public PlannerSetup Of(PlannerSetup setup) => setup with
    {
        Build = setup.Build with
        {
            ReachMin = PerLength * setup.Build.ReachMin,
            ReachMax = PerLength * setup.Build.ReachMax,
            FootSpeedMax = PerTime * setup.Build.FootSpeedMax,
        },
        Gait = new()
        {
            SingleSupportDuration = PerTime * setup.Gait.SingleSupportDuration,
            DoubleSupportDuration = PerTime * setup.Gait.DoubleSupportDuration,
            StepWidth = PerLength * setup.Gait.StepWidth,
        },
        ControlRate = Time * setup.ControlRate,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Convert(in WalkerState state, out WalkerState own)
    {
        own.Time = PerTime * state.Time;
        own.Tick = PerTime * state.Tick;
        own.Latency = PerTime * state.Latency;
        own.Position = PerLength * state.Position;
        own.Velocity = PerTime * state.Velocity;
        own.LeftFoot = PerLength * state.LeftFoot;
        own.RightFoot = PerLength * state.RightFoot;
        own.LeftDown = state.LeftDown;
        own.RightDown = state.RightDown;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Motion InMetres(in Motion own) => new(Length * own.Position, Time * own.Velocity, own.Acceleration.Copy());

    public HeightMotion InMetres(in HeightMotion own) =>
        new(Length * own.Height, Time * own.Rate, own.Acceleration, PerTime * own.Jerk, default);
}
