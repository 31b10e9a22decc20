namespace Slipwalk;

/// <summary>Tells the tendons that stand for gears from those that are limits.</summary>
internal static class Gears
{
    /// <summary>A tendon that leaves a joint no more play than this is a gear with backlash, rad or m.</summary>
    private const double PlayMax = 0.1;

    /// <summary>
    /// A model as the controller pictures it. Where a tendon with a narrow range ties a joint without a motor to
    /// others, that joint follows them at the middle of the range.
    /// </summary>
    public static RobotModel WithoutPlay(RobotModel model)
    {
        var parts = model.Parts;
        var taken = parts.Motors.Select(motor => motor.Joint).Concat(parts.Couplings.Select(own => own.Follower));
        var free = Enumerable.Range(0, parts.Joints.Count).Except(taken).ToHashSet();
        var (couplings, limits) = (parts.Couplings.ToList(), new List<TendonLimit>());
        foreach (var tendon in parts.Tendons)
        {
            var follower = tendon.Terms.FirstOrDefault(term => free.Contains(term.Joint));
            if (tendon.Max - tendon.Min > PlayMax * Math.Abs(follower.Gain))
            {
                limits.Add(tendon);
                continue;
            }

            var middle = 0.5 * (tendon.Min + tendon.Max) - tendon.Length(model, model.ReferencePose());
            couplings.Add(Coupling.Gear(tendon.Terms, middle, follower));
            free.Remove(follower.Joint);
        }

        var hasGears = limits.Count < parts.Tendons.Count;
        return !hasGears ? model : new(parts with { Couplings = couplings, Tendons = limits });
    }
}
