using static System.FormattableString;

namespace Slipwalk;

/// <summary>How a walk ended.</summary>
public enum Outcome
{
    /// <summary>It lasted its whole duration.</summary>
    Completed,

    /// <summary>It was stopped at a violation.</summary>
    Stopped,

    /// <summary>The walker fell.</summary>
    Fell,

    /// <summary>It has not ended. Only a simulation that its user steps is summed up so early.</summary>
    Running,
}

/// <summary>Why a walk counts as a fall.</summary>
public enum FallCause
{
    /// <summary>It does not.</summary>
    None,

    /// <summary>The mass came below half its height above the ground.</summary>
    TooLow,

    /// <summary>The spring-mass model's single support lasted three times its planned duration.</summary>
    NoTouchdown,

    /// <summary>Its double support lasted three times the planned duration of single support.</summary>
    NoLiftOff,

    /// <summary>
    /// Every leg on the ground was longer than its limit, and leaned by over 45°. Walks of the paper's controller go on
    /// until another cause ends them. A <see cref="Robot.Model"/> has toppled when both its legs lean the same way by
    /// over 45°, or its base has tilted by over 60°.
    /// </summary>
    Toppled,
}

/// <summary>The figures of a finished walk.</summary>
public sealed class WalkSummary
{
    private readonly int[] _violations;

    internal WalkSummary(int[] violations) => _violations = violations;

    /// <summary>How it ended.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>Why it fell, if it did.</summary>
    public FallCause Fall { get; internal init; }

    /// <summary>Whether it was completed, or is still running, with no violation.</summary>
    public bool Clean => Outcome is Outcome.Completed or Outcome.Running && FirstViolation is null;

    /// <summary>
    /// Whether it was completed with the controller slowing or stepping in place before ground that it cannot cross.
    /// </summary>
    public bool SafeStop { get; internal init; }

    /// <summary>Whether that safe stop is before unknown ground.</summary>
    public bool UnknownAhead { get; internal init; }

    /// <summary>
    /// Whether it ended at the end of its path: a robot with soles standing within 5 cm and 5°, in the frame that its
    /// controller sees, and any other walker within 0.5 m after it had reached it.
    /// </summary>
    public bool Arrived { get; internal init; }

    /// <summary>Whether it reached the last waypoint, and ended further from it.</summary>
    public bool LeftWaypoint { get; internal init; }

    /// <summary>
    /// The limit that made the most steps slower or shorter than commanded, as one of the <c>SlowedBy</c> flags or
    /// <see cref="ControlStatus.UnknownAhead"/>; none if no limit did so for three steps.
    /// </summary>
    public ControlStatus SlowedBy { get; internal init; }

    /// <summary>
    /// Whether the way that it made is off the commanded one by more than a quarter of that, plus half its height. The
    /// first step and safe stops do not count.
    /// </summary>
    public bool OffCommand { get; internal init; }

    /// <summary>Whether the controller ever reported <see cref="ControlStatus.OffMap"/>.</summary>
    public bool OffMap { get; internal init; }

    /// <summary>When it ended, s.</summary>
    public double Time { get; internal init; }

    /// <summary>Where the mass was then, m.</summary>
    public Vec3 End { get; internal init; }

    /// <summary>The horizontal distance from start to end, m.</summary>
    public double Distance { get; internal init; }

    /// <summary>The number of touchdowns.</summary>
    public int Steps { get; internal init; }

    /// <summary>The episode that began first, if any.</summary>
    public Violation? FirstViolation { get; internal init; }

    /// <summary>
    /// The mean speed along the heading from the fifth touchdown to the last, m/s; null before the sixth.
    /// </summary>
    public double? MeanSpeed { get; internal init; }

    /// <summary>The mean speed to the heading's left over the same time, m/s.</summary>
    public double? MeanLateralSpeed { get; internal init; }

    /// <summary>The largest distance of the mass from its reference height, m.</summary>
    public double HeightErrorMax { get; internal init; }

    /// <summary>The least force of a leg on the ground, N.</summary>
    public double ForceMin { get; internal init; }

    /// <summary>The greatest force of a leg on the ground, N.</summary>
    public double ForceMax { get; internal init; }

    /// <summary>
    /// The largest input of either leg, m/s². For a <see cref="Robot.Model"/> it is the largest torque of a leg's
    /// motor, as a share of its limit.
    /// </summary>
    public double InputMax { get; internal init; }

    /// <summary>The least coefficient of friction with which nothing would have slipped; at most 1,000.</summary>
    public double FrictionNeeded { get; internal init; }

    /// <summary>Whether it was completed with the robot standing on both feet.</summary>
    public bool Standing { get; internal init; }

    /// <summary>The ticks at which the controller reported <see cref="ControlStatus.Degraded"/>.</summary>
    public long DegradedTicks { get; internal init; }

    /// <summary>Each motor of a <see cref="Robot.Model"/>, in their order.</summary>
    public IReadOnlyList<MotorSummary> Motors => Figures?.Motors ?? [];

    /// <summary>
    /// A model's mechanical cost of transport: the time integral of |torque × speed| over all motors, divided by its
    /// true weight and by the horizontal way of its centre of mass, taken in a straight line over each second. It is
    /// null for a way under a tenth of the robot's height.
    /// </summary>
    public double? CostOfTransport => Figures?.CostOfTransport;

    /// <summary>The errors of the built-in controller's estimate, on onboard sensors; else null.</summary>
    public EstimateSummary? Estimate => Figures?.Estimate;

    /// <summary>What the referee could not judge for lack of a model's shapes, as sentences.</summary>
    public IReadOnlyList<string> Unjudged => Figures?.Unjudged ?? [];

    internal RobotFigures? Figures { get; init; }

    /// <summary><see cref="End"/> in the frame that the controller sees.</summary>
    internal Vec3 SeenEnd { get; init; }

    /// <summary>Where it was last told to go, and to face.</summary>
    internal Frame Way { get; init; }

    /// <inheritdoc cref="Way"/>
    internal Frame Heading { get; init; }

    /// <inheritdoc cref="HeightMeter.Error"/>
    internal double? HeightMiss { get; init; }

    /// <summary>Whether it only stands in for a walk whose goal has no route, and that so never began.</summary>
    internal bool HasNoRoute { get; private init; }

    /// <summary>Whether it comes from a robot's log, which no referee saw.</summary>
    internal bool IsLogged => Figures?.LoggedModes is not null;

    /// <summary>Whether it is off its command because it stopped stepping, unasked and without a safe stop.</summary>
    internal bool Stalled { get; init; }

    /// <summary>Whether it only stands in for a walk whose simulation broke down. It then has just its time.</summary>
    internal bool BrokeDown { get; private init; }

    /// <summary>The number of episodes of one kind.</summary>
    public int Violations(ViolationKind kind) =>
        Enum.IsDefined(kind) ? _violations[(int)kind] : throw new ArgumentOutOfRangeException(nameof(kind));

    /// <summary>One line: the outcome, the way made, what went wrong first, and where the walker gave way.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            Invariant($"{(Clean ? "Clean" : Outcome)} after {Time:0.###} s: {Distance:0.00} m in {Steps} steps"),
            MeanSpeed is { } speed ? Invariant($"{speed:0.000} m/s") : null,
            FirstViolation is { } first ? Invariant($"first violation {first.Kind} at {first.Time:0.000} s") : null,
            Fall == FallCause.None ? null : Fall.ToString(),
            SlowedBy == ControlStatus.None ? null : SlowedBy.ToString(),
            SafeStop ? nameof(SafeStop) : null,
            UnknownAhead ? nameof(UnknownAhead) : null,
            Arrived ? nameof(Arrived) : null,
            LeftWaypoint ? nameof(LeftWaypoint) : null,
            OffCommand ? nameof(OffCommand) : null,
            OffMap ? nameof(OffMap) : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>Stands in for a walk that ended in a <see cref="SimulationException"/>. It is not clean.</summary>
    internal static WalkSummary OfBreakdown(double time) =>
        new(new int[Enum.GetValues<ViolationKind>().Length]) { Outcome = Outcome.Fell, Time = time, BrokeDown = true };

    /// <summary>Stands in for a walk whose goal has no route. It is not clean.</summary>
    internal static WalkSummary OfNoRoute() =>
        new(new int[Enum.GetValues<ViolationKind>().Length]) { Outcome = Outcome.Stopped, HasNoRoute = true };
}
