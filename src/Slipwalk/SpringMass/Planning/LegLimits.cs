namespace Slipwalk;

/// <summary>All that the planner knows of massless legs. The swing foot's path keeps to these limits.</summary>
/// <param name="ReachMin">The least distance from the centre of mass to a foot, m.</param>
/// <param name="ReachMax">The greatest such distance, m.</param>
/// <param name="FootSpeedMax">The swing foot's greatest speed relative to the centre of mass, m/s.</param>
/// <param name="LiftMax">Its greatest vertical acceleration, m/s².</param>
/// <param name="SweepMax">Its greatest horizontal acceleration, m/s².</param>
internal sealed record LegLimits(
    double ReachMin, double ReachMax, double FootSpeedMax, double LiftMax, double SweepMax);

/// <summary>What the planner is told before it walks, besides the map.</summary>
/// <param name="Build">The walker.</param>
/// <param name="Gait">The height, width and timing to aim for.</param>
/// <param name="Stepping">How fast steps remove an error.</param>
/// <param name="ControlRate">Ticks a second.</param>
internal sealed record PlannerSetup(LegLimits Build, Gait Gait, SteppingLaw Stepping, double ControlRate);
