namespace Slipwalk;

/// <summary>
/// The file's robot as a simulator and the referee have it: with its real shapes, each sorted by its limb. Only a foot
/// that has no shape at all is given one.
/// </summary>
/// <param name="Model">The robot.</param>
/// <param name="LegOfShape">For each shape, the leg from whose hip it hangs.</param>
/// <param name="FootOfShape">For each shape that may touch the ground, its foot.</param>
internal sealed record CollisionModel(RobotModel Model, Side?[] LegOfShape, Side?[] FootOfShape)
{
    /// <summary>The indices of a foot's shapes.</summary>
    public IEnumerable<int> ShapesOf(Side foot) =>
        Enumerable.Range(0, FootOfShape.Length).Where(shape => FootOfShape[shape] == foot);
}
