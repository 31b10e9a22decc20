namespace Slipwalk;

/// <summary>
/// Tells from a swinging foot's estimated force whether it has landed or struck something. A nearly straight knee makes
/// that force uncertain, so a touch must be the firmer, the further the foot is above the expected ground.
/// </summary>
internal sealed class ContactDetector(Pendulum pendulum, ContactTuning tuning)
{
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
    public bool HasStruck(in FootState foot, Vec3 travel)
    {
        var against = -foot.Force.Dot(travel);
        return against > tuning.StrikeForce && against > foot.Force.Z;
    }
}
