namespace Slipwalk;

/// <summary>Works out what the gait planner is told of a robot.</summary>
internal static class BipedLimits
{
    /// <summary>
    /// The support polygon is a share of the part of the sole on which the ankle can carry the robot.
    /// </summary>
    public static WalkerLimits Of(Biped biped, Briefing briefing, PlannerTuning tuning)
    {
        var (soleShare, swing) = (tuning.Stepping.SoleShare, tuning.Swing);
        var (legs, skeleton) = (biped.Legs, biped.Skeleton);
        var toe = Math.Min(0.5 * skeleton.SoleLength, legs.AnkleAhead + legs.PitchReach);
        var heel = Math.Min(Math.Max(-0.5 * skeleton.SoleLength, legs.AnkleAhead - legs.PitchReach), toe);
        var halfWidth = Math.Min(0.5 * skeleton.SoleWidth, legs.RollReach);
        var support = new SupportPolygon(0.5 * (toe + heel), soleShare * 0.5 * (toe - heel), soleShare * halfWidth);
        return new()
        {
            Pendulum = new(biped.Height),
            Gait = briefing.Gait,
            WidthMin = biped.WidthMin,
            HipWidth = legs.HipWidth,
            PelvisHeight = legs.PelvisHeight,
            LegLength = legs.LegLength,
            SoleLength = skeleton.SoleLength,
            SoleWidth = skeleton.SoleWidth,
            Profile = biped.Profile,
            Support = support,
            Footprint = skeleton.SoleHasPads
                ? new(0, 0.5 * skeleton.SoleLength, 0.5 * skeleton.SoleWidth)
                : support with { HalfLength = tuning.Footholds.FootprintShare * support.HalfLength },
            Swing = new(
                Math.Min(swing.LiftShare * biped.LiftMax, swing.LiftMax * Physics.Gravity),
                Math.Min(swing.SweepShare * biped.SweepMax, swing.SweepMax * Physics.Gravity),
                Math.Min(briefing.Robot.FootSpeedMax, biped.SweepSpeedMax)),
            AnkleRoom = biped.AnkleRoom,
            RollRoom = biped.RollRoom,
            KneeBurden = biped.KneeBurden,
            FirstLeg = briefing.FirstLeg,
        };
    }
}
