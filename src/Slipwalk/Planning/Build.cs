namespace Slipwalk;

/// <summary>All that the planner knows of a walker's body.</summary>
/// <param name="ReachMin">The least distance from the centre of mass to a foot, m.</param>
/// <param name="ReachMax">The greatest such distance, m.</param>
/// <param name="FootSpeedMax">The swing foot's greatest speed relative to the centre of mass, m/s.</param>
/// <param name="FootAccelerationMax">The greatest acceleration that the swing foot's path may ask for, m/s².</param>
internal sealed record Build(double ReachMin, double ReachMax, double FootSpeedMax, double FootAccelerationMax);

/// <summary>What the planner is told before it walks.</summary>
/// <param name="Build">The walker.</param>
/// <param name="Gait">The height, width and timing to aim for.</param>
/// <param name="Map">What is known about the ground.</param>
/// <param name="Stepping">How fast steps remove an error.</param>
/// <param name="ControlRate">Ticks a second.</param>
internal sealed record PlannerSetup(Build Build, Gait Gait, Map Map, SteppingLaw Stepping, double ControlRate);
