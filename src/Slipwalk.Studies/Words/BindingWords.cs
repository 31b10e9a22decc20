namespace Slipwalk.Studies;

/// <summary>Sentences on what kept a robot with a model from its commanded speed or height.</summary>
/// <param name="scenario">With its full gait.</param>
/// <param name="walk">How it went.</param>
internal sealed class BindingWords(Scenario scenario, WalkSummary walk)
{
    /// <summary>A motor or a stop binds if it holds for this share of the time. A landing's jolt is briefer.</summary>
    private const double BindingShare = 0.02;

    /// <summary>A motor that is at its limit for this share of the time is worth a word in any walk.</summary>
    private const double StrainedShare = 0.1;

    /// <summary>A steady walk is slow below this share of its speed.</summary>
    private const double SlowShare = 0.95;

    /// <summary>A height is missed by more than this share of it.</summary>
    private const double HeightShare = 0.02;

    private readonly Biped _biped = Biped.Of(scenario.Robot, scenario.Gait);

    private RobotParts Parts => _biped.Skeleton.Model.Parts;

    /// <summary>Whether its own body kept it well below its command.</summary>
    private bool IsSlow => walk.OffCommand
        || walk.SlowedBy is not (ControlStatus.None or ControlStatus.SlowedBySlope or ControlStatus.SlowedByFriction)
        || (walk is { SlowedBy: ControlStatus.None, SafeStop: false, MeanSpeed: { } mean }
            && scenario is { Commands.Count: 0, Waypoints.Count: 0, Goal: null }
            && scenario.Gait.MeanSpeed() is var asked and not 0
            && mean / asked < SlowShare);

    /// <summary>The motor and the joint's range that were measured to bind, and then any miss of the height.</summary>
    public IEnumerable<string> Measured()
    {
        string?[] sentences =
            [(IsSlow ? AtItsLimit() : null) ?? Strained(), IsSlow ? AtItsStop() : null, MissedHeight()];
        return sentences.OfType<string>();
    }

    /// <summary>Why the controller cut the command, if that was for a limit of the robot's own.</summary>
    public string? Planned()
    {
        const string Slower = "Its steps took longer or were shorter than commanded, to keep";
        return walk.SlowedBy switch
        {
            ControlStatus.SlowedByInput => $"{Slower} the motors within their torque limits. {WeakestMotor()}",
            ControlStatus.SlowedByFootSpeed when Concessions.IsTheModels(scenario, walk.SlowedBy) =>
                $"{Slower} the joints within their speeds. {SlowestJoint()}",
            ControlStatus.SlowedByReach => GaitsLimits(),
            _ => null,
        };
    }

    private static string TimeShare(double share) => Invariant($"{100 * share:0}% of the time");

    private string Rating(Motor motor)
    {
        var joint = Parts.Joints[motor.Joint];
        var torque = Invariant($"{motor.Strength:0.##} {joint.EffortUnit}");
        return double.IsFinite(motor.SpeedMax)
            ? Invariant($"{torque}, falling to none at {motor.SpeedMax:0.##} {joint.Unit}/s")
            : torque;
    }

    private string WeakestMotor()
    {
        var (briefing, tuning) = (scenario.Briefing(), new PlannerTuning());
        var governor = new VelocityGovernor(BipedLimits.Of(_biped, briefing, tuning), tuning, new(briefing));
        return governor.LimitOfLegs == ControlStatus.SlowedByInput
            ? $"The one that limits the swing is {_biped.SweepMotor.Name}, with {Rating(_biped.SweepMotor)}."
            : "Its hips could not hold the trunk's yaw against the swing.";
    }

    private string SlowestJoint()
    {
        var joint = Parts.Joints[_biped.SweepSpeedMotor.Joint];
        var cause = double.IsFinite(joint.SpeedMax) && joint.Damping * joint.SpeedMax < _biped.SweepSpeedMotor.Strength
            ? Invariant($"which may move at {joint.SpeedMax:0.##} {joint.Unit}/s")
            : "whose damping takes up its motor's torque";
        return $"The one that limits the swing is {joint.Name}, {cause}.";
    }

    private string GaitsLimits()
    {
        var (forward, backward, sideways, turn) = VelocityGovernor.GreatestSpeeds(new(_biped.Height));
        return Invariant($"Its command was cut to the fastest gait for its size: {forward:0.00} m/s forwards, ")
            + Invariant($"{backward:0.00} backwards, {sideways:0.00} sideways, and ")
            + Invariant($"{double.RadiansToDegrees(turn):0} degrees a second if its trunk keeps up.");
    }

    /// <summary>The motors that were bound for at least a share of the time, the longest first.</summary>
    private IEnumerable<Bound> Ranked(Func<MotorSummary, double> shareOf, double least) => Parts.Motors
        .Zip(walk.Motors, (motor, work) => new Bound(motor, shareOf(work)))
        .Where(each => each.Share >= least)
        .OrderByDescending(each => each.Share);

    /// <summary>The leg's motor that was bound for longest, if that counts.</summary>
    private Bound? Binding(Func<MotorSummary, double> shareOf) =>
        Ranked(shareOf, BindingShare).FirstOrDefault(each => _biped.Skeleton.IsLegMotor(each.Motor.Joint));

    private string? AtItsLimit() => Binding(work => work.Saturated) is var (motor, share)
        ? $"{motor.Name} held it back: for {TimeShare(share)} it gave all it has, {Rating(motor)}."
        : null;

    private string? Strained()
    {
        if (Ranked(work => work.Saturated, StrainedShare).FirstOrDefault() is not var (motor, share))
        {
            return null;
        }

        var effect = _biped.Skeleton.IsLegMotor(motor.Joint) ? "" : ", and so could not hold its posture";
        return $"For {TimeShare(share)} {motor.Name} gave all it has, {Rating(motor)}{effect}.";
    }

    private string? AtItsStop()
    {
        if (Binding(work => work.AtItsStop) is not var (motor, share))
        {
            return null;
        }

        var joint = Parts.Joints[motor.Joint];
        var range = Invariant($"{joint.Min:0.##} to {joint.Max:0.##} {joint.Unit}");
        return $"The range of {joint.Name}, {range}, held it back: it was at an end for {TimeShare(share)}.";
    }

    /// <summary>Nothing is said of the robot's own height, which nobody asked for.</summary>
    private string? MissedHeight()
    {
        if (walk.HeightMiss is not { } miss || Math.Abs(miss) < HeightShare * _biped.Height)
        {
            return null;
        }

        var given = scenario.Commands.Where(change => change.Time <= walk.Time).OrderBy(change => change.Time);
        var asked = given.Select(change => change.Height).LastOrDefault(height => height is not null) ?? _biped.Height;
        var own = Biped.Of(scenario.Robot, new()).Height;
        var cause = miss > 0 ? AtItsStop() ?? "Its ankles lack the range, or its knees the strength, for that crouch."
            : asked > own ? "At that height its knees would be straight before the end of a stride."
            : AtItsLimit() ?? "Its stride was too long for its legs to reach from there.";
        var walked = Invariant($"It walked {100 * Math.Abs(miss):0.0} cm {(miss > 0 ? "above" : "below")}");
        return asked == own ? null : Invariant($"{walked} the height of {asked:0.###} m that was asked for. {cause}");
    }

    private sealed record Bound(Motor Motor, double Share);
}
