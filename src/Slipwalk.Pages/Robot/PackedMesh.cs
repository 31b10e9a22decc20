namespace Slipwalk.Pages;

/// <summary>
/// A mesh as mesh.js reads it: its points from the middle of its bounds, and three for each triangle.
/// </summary>
internal sealed record PackedMesh(Packed X, Packed Y, Packed Z, Packed Corners)
{
    /// <summary>
    /// The quantum of a point, over the mesh's size: fine enough for the normals of its small triangles.
    /// </summary>
    private const double QuantumShare = 1e-4;

    public static PackedMesh Of(Mesh mesh, Vec3 middle, Vec3 halfSize)
    {
        var quantum = QuantumShare * Math.Max(halfSize.Length, Vec3.Tiny);
        var corners = Packed.Of(mesh.Corners.Select(corner => (double)corner), quantum: 1);
        return new(Along(point => point.X), Along(point => point.Y), Along(point => point.Z), corners);

        Packed Along(Func<Vec3, double> axis) =>
            Packed.Of(mesh.Vertices.Select(point => axis(point - middle)), quantum);
    }
}
