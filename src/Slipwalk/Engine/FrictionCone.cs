namespace Slipwalk;

/// <summary>
/// The forces along the ground that friction can give. The pyramid lies within the round cone, with its edges along the
/// contact's x and y: it is MuJoCo's default, and grips 29% less between them.
/// </summary>
/// <param name="Coefficient">μ.</param>
/// <param name="IsRound">Whether it is Coulomb's cone, and not that pyramid.</param>
internal readonly record struct FrictionCone(double Coefficient, bool IsRound)
{
    /// <summary>Whether an impulse, whose z is along the normal, presses and lies within it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Vec3 impulse)
    {
        var (along, grip) = (impulse.Horizontal, Coefficient * impulse.Z);
        return grip > 0 && (IsRound ? along.Dot(along) <= grip * grip : along.Size <= grip);
    }

    /// <summary>The impulse with a given normal part whose other two are nearest to another's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Nearest(Vec3 wanted, double normal)
    {
        var (along, grip) = (wanted.Horizontal, Coefficient * normal);
        if (IsRound || along.Size <= grip)
        {
            return along.Limited(grip) with { Z = normal };
        }

        // Both parts give way alike, until one has none left.
        var x = Math.Clamp(0.5 * (grip + Math.Abs(along.X) - Math.Abs(along.Y)), 0, grip);
        return new(Math.CopySign(x, along.X), Math.CopySign(grip - x, along.Y), normal);
    }
}
