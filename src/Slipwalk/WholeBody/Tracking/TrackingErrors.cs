namespace Slipwalk;

/// <summary>
/// How far a part of the body is from its plan, and the rate of that, as spatial motions about a point.
/// </summary>
/// <param name="Point">From the kinematics' origin, m.</param>
/// <param name="Error">The turn and the shift of that point that would put it right.</param>
/// <param name="Rate">The change of velocity that would.</param>
internal readonly record struct PoseError(Vec3 Point, Spatial Error, Spatial Rate);

/// <summary>
/// A tick's plan and the body's errors against it. The QP's tasks and the drives answer the same ones.
/// </summary>
internal struct TrackingErrors
{
    public MotionPlan Plan;

    /// <summary>
    /// The trunk's orientation and the hips' height. The hips' place on the ground is the pendulum's.
    /// </summary>
    public PoseError Pelvis;

    /// <summary>The swinging sole. It is zero while both feet are down.</summary>
    public PoseError Swing;

    /// <summary>Measures a body against a plan.</summary>
    public static TrackingErrors Of(in MotionPlan plan, Biped biped, LegDynamics legs) => new()
    {
        Plan = plan,
        Pelvis = OfPelvis(plan, biped, legs),
        Swing = plan.IsSwinging ? OfSwing(plan, legs) : default,
    };

    private static PoseError OfPelvis(in MotionPlan plan, Biped biped, LegDynamics legs)
    {
        ref readonly var pose = ref legs.Kinematics.Poses[0];
        ref readonly var motion = ref legs.Kinematics.Velocities[0];
        var point = pose * biped.Legs.Pelvis;
        var up = pose.Rotation * biped.Skeleton.Upright.ToLocal(Vec3.UnitZ);

        // Tilt and heading are taken apart, so that a trunk which lags in a turn is not tilted for it.
        var forward = pose.Rotation * biped.Skeleton.Upright.ToLocal(Vec3.UnitX);
        var turn = up.Cross(Vec3.UnitZ + plan.Bow * forward.Horizontal) + plan.HeadingError * Vec3.UnitZ;
        var rise = plan.Pelvis.Position.Z - (point - legs.Feet[(int)plan.Stance].Print(plan.StanceGradient)).Z;
        var riseRate = plan.Pelvis.Velocity.Z - motion.At(point).Z;
        var turnRate = plan.TurnRate * Vec3.UnitZ - motion.Angular;
        return new(point, new(turn, rise * Vec3.UnitZ), new(turnRate, riseRate * Vec3.UnitZ));
    }

    private static PoseError OfSwing(in MotionPlan plan, LegDynamics legs)
    {
        var (stance, foot) = (legs.Feet[(int)plan.Stance], legs.Feet[(int)plan.Stance.Other()]);
        ref readonly var motion = ref legs.Kinematics.Velocities[foot.Link];
        var lying = Mat3.FromZ(TrackedFoot.NormalOf(plan.LandingGradient), Frame.At(plan.SwingHeading).Forward);
        var turn = plan.SwingAlignment * foot.Sole.Rotation.TurnTo(lying);
        var shift = plan.Swing.Position - (foot.Print(plan.LandingGradient) - stance.Print(plan.StanceGradient));
        var point = foot.Sole.Position;
        var turnRate = plan.SwingTurnRate * Vec3.UnitZ - motion.Angular;
        return new(point, new(turn, shift), new(turnRate, plan.Swing.Velocity - motion.At(point)));
    }
}
