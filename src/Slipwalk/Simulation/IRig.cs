namespace Slipwalk;

/// <summary>
/// One kind of body, as the walk loop sees it: a plant with its referee, its sensors and its controller. A tick calls
/// <see cref="Judge"/>, <see cref="Control"/> and <see cref="Advance"/> in turn, and the last one does not advance.
/// </summary>
internal interface IRig
{
    Touchdown LastTouchdown { get; }

    /// <summary>The least coefficient of friction with which nothing would have slipped so far.</summary>
    double FrictionNeeded { get; }

    /// <summary>
    /// The true state, command, forces and push at the last call to <see cref="Control"/>, if it kept them.
    /// </summary>
    TickRecord Record { get; }

    /// <summary>Its controller, if that is a built-in one.</summary>
    ILiveController? Live { get; }

    /// <summary>What a robot's summary has beyond the spring-mass model's, so far.</summary>
    RobotFigures? Figures => null;

    /// <summary>How far the built-in controller's estimate of its place is from the truth, m.</summary>
    Vec3 Drift => default;

    /// <summary>Hands its controller a change whose time is still to come.</summary>
    /// <exception cref="InvalidOperationException">The controller takes none.</exception>
    void Schedule(Steering change) =>
        (Live ?? throw new InvalidOperationException("This controller takes no live commands.")).Schedule(change);

    /// <summary>Adds a push to the scenario's. It must not begin within what has been simulated.</summary>
    void Schedule(Push push);

    /// <summary>Reports the rules that the true state breaks, and sums that state up.</summary>
    BodyState Judge(double time, ViolationLog log);

    /// <summary>Asks the controller, and holds its command until the next tick.</summary>
    /// <exception cref="InvalidOperationException">The command is not finite.</exception>
    Effort Control(double time, bool keepRecord, bool isLast);

    /// <summary>Simulates one tick from a time, and reports the rules that are broken on the way.</summary>
    /// <exception cref="SimulationException">The simulation has broken down.</exception>
    void Advance(double time, double tick, ViolationLog log);

    /// <summary>Frees what the simulator holds outside .NET. It may be called again.</summary>
    void Release()
    {
    }

    /// <summary>The error of a command that is not finite.</summary>
    static InvalidOperationException NotFinite(double time) =>
        new(FormattableString.Invariant($"The controller's command at t = {time} s is not finite."));
}

/// <summary>What the walk loop needs of any body's true state.</summary>
/// <param name="Position">The centre of mass, m.</param>
/// <param name="Fall">Why it counts as fallen, if it does.</param>
/// <param name="Touchdowns">Their number so far.</param>
/// <param name="IsGrounded">Whether more than its feet is on the ground.</param>
internal readonly record struct BodyState(Vec3 Position, FallCause Fall, int Touchdowns, bool IsGrounded = false)
{
    /// <summary>A centre of mass below this share of its height has fallen.</summary>
    public const double FallenShare = 0.5;
}

/// <summary>The figures that only a robot with a model has. <see cref="WalkSummary"/> explains them.</summary>
internal sealed record RobotFigures(
    IReadOnlyList<MotorSummary> Motors, double? CostOfTransport, IReadOnlyList<string> Unjudged)
{
    public EstimateSummary? Estimate { get; init; }

    /// <summary>How the built-in controller's last list of footsteps has gone.</summary>
    public FootstepTally Footsteps { get; init; }

    /// <inheritdoc cref="ILiveController.IsEndUnfit"/>
    public bool IsEndUnfit { get; init; }

    /// <summary>Why its controller has gone to damping, if it has.</summary>
    public Halt Halt { get; init; }

    /// <summary>Its controller's modes, if the walk is a robot's log and no simulation; else null.</summary>
    public IReadOnlyList<ModeChange>? LoggedModes { get; init; }
}

/// <summary>A mode that begins at a time, s.</summary>
internal readonly record struct ModeChange(double Time, ControlMode Mode, Halt Halt);

/// <summary>What a tick's command reports and demands.</summary>
/// <param name="Status">The controller's report.</param>
/// <param name="HeightReference">The height that it holds, if it says, m.</param>
/// <param name="ForceMin">The least force of a foot that is down, N.</param>
/// <param name="ForceMax">The greatest, N.</param>
/// <param name="Input">The largest input, after its limit.</param>
internal readonly record struct Effort(
    ControlStatus Status, double? HeightReference, double ForceMin, double ForceMax, double Input);

/// <summary>A touchdown, at the instant that it was located.</summary>
/// <param name="Leg">The leg that landed.</param>
/// <param name="Time">When, s.</param>
/// <param name="SwingStart">When that leg lifted, s.</param>
/// <param name="Position">The centre of mass, m.</param>
/// <param name="Velocity">Its velocity, m/s.</param>
/// <param name="From">The foot that was standing, m.</param>
/// <param name="Foot">The foot that landed, m.</param>
internal readonly record struct Touchdown(
    Side Leg, double Time, double SwingStart, Vec3 Position, Vec3 Velocity, Vec3 From, Vec3 Foot);
