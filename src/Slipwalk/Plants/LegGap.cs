namespace Slipwalk;

/// <summary>
/// Finds how far the two legs' shapes overlap: the shortest move that would part two of them. Along any direction that
/// is the overlap of their shadows, so it searches for the best direction, and tries the last tick's first.
/// </summary>
internal sealed class LegGap
{
    /// <summary>Shapes may overlap by this much, m.</summary>
    public const double OverlapMax = 0.005;

    /// <summary>The first and the last angle by which the search turns its direction, rad.</summary>
    private const double TurnMax = 0.5, TurnMin = 1e-4;

    private readonly Shape[] _shapes;
    private readonly Mount[] _mounts;
    private readonly double[] _bounds;
    private readonly Pose[] _poses;
    private readonly Pair[] _pairs;

    /// <summary>Pairs the legs' shapes, except those that overlap in a pose in which the robot stands.</summary>
    public LegGap(Tree tree, Leg[] legs, double[] standing)
    {
        _shapes = [.. legs.SelectMany(leg => leg.Shapes).Select(index => tree.Model.Parts.Shapes[index])];
        _mounts = [.. _shapes.Select(tree.MountOf)];
        _bounds = [.. _shapes.Select(Solids.Bound)];
        _poses = new Pose[_shapes.Length];

        var kinematics = new Kinematics(tree);
        kinematics.Place(standing);
        Place(kinematics);
        _pairs =
        [
            .. from left in Enumerable.Range(0, legs[0].Shapes.Length)
               from right in Enumerable.Range(legs[0].Shapes.Length, legs[1].Shapes.Length)
               let pair = new Pair(left, right)
               where Overlap(pair, enough: 0) <= 0
               select pair,
        ];
    }

    /// <summary>The deepest overlap if that is over <see cref="OverlapMax"/>, m; else 0.</summary>
    public double Deepest(Kinematics kinematics)
    {
        Place(kinematics);
        double deepest = 0;
        foreach (var pair in _pairs)
        {
            var apart = _poses[pair.Right].Position - _poses[pair.Left].Position;
            var range = _bounds[pair.Left] + _bounds[pair.Right];
            if (apart.Dot(apart) < range * range && Overlap(pair, OverlapMax) is > OverlapMax and var overlap)
            {
                deepest = Math.Max(deepest, overlap);
            }
        }

        return deepest;
    }

    private void Place(Kinematics kinematics)
    {
        for (var i = 0; i < _poses.Length; i++)
        {
            _poses[i] = kinematics.PoseOf(_mounts[i]);
        }
    }

    /// <summary>A pair's overlap, or any bound on it that is no more than enough.</summary>
    private double Overlap(Pair pair, double enough)
    {
        var least = Shadow(pair, pair.Direction);
        if (least <= enough)
        {
            return least;
        }

        // Faces part along an axis, and edges across two.
        ref readonly var left = ref _poses[pair.Left];
        ref readonly var right = ref _poses[pair.Right];
        ReadOnlySpan<Vec3> axes =
            [left.Rotation.X, left.Rotation.Y, left.Rotation.Z, right.Rotation.X, right.Rotation.Y, right.Rotation.Z];
        Try(pair, right.Position - left.Position, ref least);
        for (var i = 0; i < axes.Length; i++)
        {
            Try(pair, axes[i], ref least);
            foreach (var other in i < 3 ? axes[3..] : [])
            {
                Try(pair, axes[i].Cross(other), ref least);
            }
        }

        // The overlap has creases where a direction is square to an axis, and a turn about that axis follows them.
        for (var turn = TurnMax; turn > TurnMin && least > enough;)
        {
            var before = least;
            foreach (var axis in axes)
            {
                Try(pair, pair.Direction + turn * axis.Cross(pair.Direction), ref least);
                Try(pair, pair.Direction - turn * axis.Cross(pair.Direction), ref least);
            }

            turn *= least < before - Vec3.Tiny ? 1 : 0.5;
        }

        return least;
    }

    private void Try(Pair pair, Vec3 direction, ref double least)
    {
        var unit = direction.Unit();
        if (unit != default && Shadow(pair, unit) is var overlap && overlap < least)
        {
            least = overlap;
            pair.Direction = unit;
        }
    }

    /// <summary>
    /// The overlap along a unit direction or its opposite. Every shape is symmetric about its centre.
    /// </summary>
    private double Shadow(Pair pair, Vec3 direction)
    {
        ref readonly var left = ref _poses[pair.Left];
        ref readonly var right = ref _poses[pair.Right];
        return _shapes[pair.Left].Reach(left.Rotation.ToLocal(direction))
            + _shapes[pair.Right].Reach(right.Rotation.ToLocal(direction))
            - Math.Abs(direction.Dot(right.Position - left.Position));
    }

    private sealed record Pair(int Left, int Right)
    {
        public Vec3 Direction { get; set; } = Vec3.UnitY;
    }
}
