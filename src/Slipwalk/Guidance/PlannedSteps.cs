namespace Slipwalk;

/// <summary>The two footholds that are planned, for display.</summary>
/// <param name="Leg">The leg that takes the first.</param>
/// <param name="Foot">The first, m. In double support, that leg may just have landed on it.</param>
/// <param name="NextFoot">The other leg's after it, m.</param>
internal readonly record struct PlannedSteps(Side Leg, Vec3 Foot, Vec3 NextFoot);
