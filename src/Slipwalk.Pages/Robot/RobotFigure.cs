namespace Slipwalk.Pages;

/// <summary>A robot as figure.js poses it and robot-view.js draws it. It is the same all through a walk.</summary>
/// <param name="Links">What each joint moves, the base first.</param>
/// <param name="Solids">Its visuals, and where it has none, its collision shapes and the bones that join them.</param>
/// <param name="Meshes">The meshes of those solids.</param>
/// <param name="Stature">The height of its top when it stands, m.</param>
internal sealed record RobotFigure(
    RobotFigure.Limb[] Links, RobotFigure.Solid[] Solids, PackedMesh[] Meshes, double Stature)
{
    /// <summary>The decimals of a frame's numbers: their errors add up to less than a pixel along any limb.</summary>
    private const int Decimals = 5;

    public static RobotFigure Of(Biped biped, RobotLooks? looks = null)
    {
        var skeleton = biped.Skeleton;
        var tree = skeleton.Tree;
        looks ??= RobotLooks.None;
        var skins = new Skins(tree, [.. looks.WithStandIns(skeleton.Physique.Model)]);
        Piece[] pieces = [.. skins.Pieces, .. BonesOf(biped, looks)];

        var standing = new Kinematics(tree);
        standing.Place(biped.StandingPose);
        var top = pieces.Max(TopOf);
        return new([.. tree.Links.Select(LimbOf)], [.. pieces.Select(SolidOf)], skins.Meshes, standing.Origin.Z + top);

        double TopOf(Piece piece)
        {
            var pose = standing.PoseOf(piece.Mount);
            var shape = new Slipwalk.Solid(new(Body: 0, piece.Kind, pose, piece.Size));
            return (pose * shape.Furthest(pose.Rotation.ToLocal(Vec3.UnitZ))).Z;
        }

        Solid SolidOf(Piece piece)
        {
            var side = Array.FindIndex(skeleton.Legs, leg => tree.Carries(leg.Chain[0], piece.Mount.Link));
            var part = side < 0 ? "trunk" : Spelling.Of((Side)side);
            var size = Rounded(piece.Size.X, piece.Size.Y, piece.Size.Z);
            var colour = piece.Colour is { } paint ? Rounded(paint.X, paint.Y, paint.Z) : null;
            var (link, frame) = (piece.Mount.Link, Matrix(piece.Mount.Offset));
            return new(link, frame, Spelling.Of(piece.Kind), size, part, piece.IsBone, piece.Mesh, colour);
        }
    }

    /// <summary>The bones of what has no visuals.</summary>
    private static IEnumerable<Piece> BonesOf(Biped biped, RobotLooks looks)
    {
        var tree = biped.Skeleton.Tree;
        var dressed = looks.Visuals.Select(visual => tree.MountOf(visual.Shape).Link).ToHashSet();
        var bare = looks.BareBodies.Select(body => tree.Bodies[body].Link).Except(dressed).ToHashSet();

        // Among links with visuals, one that was given none is not meant to be seen.
        return new Bones(biped).All().Where(bone => dressed.Count == 0 || bare.Contains(bone.Mount.Link));
    }

    private static Limb LimbOf(Link link) =>
        new(link.Parent, Matrix(link.Placement), Spelling.Of(link.Kind), link.Position, link.Reference);

    /// <summary>A pose as a 4 by 4 matrix, column by column.</summary>
    private static double[] Matrix(Pose pose)
    {
        var (x, y, z, at) = (pose.Rotation.X, pose.Rotation.Y, pose.Rotation.Z, pose.Position);
        return Rounded(x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, at.X, at.Y, at.Z, 1);
    }

    private static double[] Rounded(params double[] values) =>
        Array.ConvertAll(values, value => Math.Round(value, Decimals));

    /// <summary>A <see cref="Link"/>, with its placement as its frame.</summary>
    internal sealed record Limb(int Parent, double[] Frame, string Kind, int Position, double Reference);

    /// <summary>A <see cref="Piece"/>, which belongs to the part "left", "right" or "trunk".</summary>
    internal sealed record Solid(
        int Link, double[] Frame, string Kind, double[] Size, string Part, bool IsBone, int? Mesh, double[]? Colour);
}

/// <summary>A plain shape on a link, with its size as a <see cref="Shape"/> has it.</summary>
internal sealed record Piece(Mount Mount, ShapeKind Kind, Vec3 Size, bool IsBone = false)
{
    /// <summary>The number of the mesh that is drawn in its place, and which it bounds.</summary>
    public int? Mesh { get; init; }

    public Vec3? Colour { get; init; }
}
