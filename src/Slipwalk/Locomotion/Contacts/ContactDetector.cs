namespace Slipwalk;

/// <summary>
/// Tells from a swinging foot's estimated force whether it has landed or struck something. A nearly straight knee makes
/// that force uncertain, so a touch must be the firmer, the further the foot is above the expected ground.
/// </summary>
internal sealed class ContactDetector(Pendulum pendulum, ContactTuning tuning)
{
    /// <summary>
    /// A foot has stalled below this share of its planned speed, less a margin in λ h for the estimate's noise.
    /// </summary>
    private const double StallShare = 0.3, StallMargin = 0.03;

    /// <summary>A foot is lifting clear until its planned rise has slowed to this, in λ h.</summary>
    private const double LiftingSpeed = 0.12;

    /// <summary>The corner of a step pushes a stalled foot back by at least this share of its upward force.</summary>
    private const double CornerShare = 0.5;

    /// <param name="foot">The swinging foot.</param>
    /// <param name="phase">Its swing's.</param>
    /// <param name="height">How far it is above the ground that is expected there, m.</param>
    /// <param name="plannedRate">The rate at which it should be rising, m/s.</param>
    public bool HasLanded(in FootState foot, double phase, double height, double plannedRate)
    {
        var earliness = Ramps.Linear(height / (tuning.EarlyHeight * pendulum.Height));
        var isHeldUp = foot.Velocity.Z > plannedRate + earliness * tuning.HeldSpeed * pendulum.Speed;
        var least = (tuning.TouchForce + earliness * tuning.EarlyForce) * (isHeldUp ? 1 : tuning.FreeFactor);
        return phase > tuning.TouchPhase && foot.Force.Z > least;
    }

    /// <summary>Whether something pushes it back along a horizontal unit vector, more than it holds it up.</summary>
    public bool HasStruck(in FootState foot, Vec3 travel) =>
        -foot.Force.Dot(travel) > Math.Max(tuning.StrikeForce, foot.Force.Z);

    /// <summary>
    /// Whether a gentler push has stopped it, since a light leg can press no harder. One whose plan is still lifting it
    /// clear has not stalled.
    /// </summary>
    public bool HasStalled(in FootState foot, Vec3 travel, in Motion planned)
    {
        var (rise, riseRate) = (planned.Velocity.Z, planned.Acceleration.Z);
        var isLifting = rise > LiftingSpeed * pendulum.Speed || (rise >= 0 && riseRate >= 0);
        var slowest = StallShare * planned.Velocity.Dot(travel) - StallMargin * pendulum.Speed;
        return !isLifting
            && foot.Velocity.Dot(travel) < slowest
            && -foot.Force.Dot(travel) > Math.Max(tuning.StallForce, CornerShare * foot.Force.Z);
    }
}
