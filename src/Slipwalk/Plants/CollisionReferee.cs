namespace Slipwalk;

/// <summary>Two shapes that overlap by too much.</summary>
/// <param name="First">A shape's index.</param>
/// <param name="Second">The other's.</param>
/// <param name="Depth">By how much, m; 0 if there is no such pair.</param>
internal readonly record struct Collision(int First, int Second, double Depth);

/// <summary>
/// Finds where a robot's shapes run into each other. A pair is looked at again only when its links have travelled far
/// enough to have closed its gap. It allocates nothing once it is made.
/// </summary>
internal sealed class CollisionReferee
{
    /// <summary>Shapes may overlap by this much, m.</summary>
    public const double OverlapMax = 0.005;

    /// <summary>The pairs that are passed over together. A humanoid has some hundreds in all.</summary>
    private const int BatchSize = 16;

    private readonly Kinematics _kinematics;
    private readonly PlacedSolids _solids;
    private readonly CollisionPair[] _pairs;
    private readonly Vec3[] _directions;

    /// <summary>For each pair, its links and the sum of their ways at which it is due.</summary>
    private readonly (int First, int Second, double Way)[] _due;

    /// <summary>For each link, a bound on how far any of its points has moved, less the base's own way, m.</summary>
    private readonly double[] _ways;

    private readonly Odometer[] _odometers;

    /// <summary>For each batch, the value of <see cref="_wayOfAny"/> below which none of its pairs is due.</summary>
    private readonly double[] _batchesDue;

    /// <summary>A bound on the sum of any two links' ways, m.</summary>
    private double _wayOfAny;

    public CollisionReferee(Kinematics kinematics, IEnumerable<CollisionPair> pairs)
    {
        _kinematics = kinematics;
        _solids = new(kinematics);
        _pairs = [.. pairs];
        _directions = Array.ConvertAll(_pairs, _ => Vec3.UnitY);
        _due = Array.ConvertAll(_pairs, pair => (_solids.Link(pair.First), _solids.Link(pair.Second), 0.0));
        _batchesDue = new double[(_pairs.Length + BatchSize - 1) / BatchSize];
        _ways = new double[kinematics.Poses.Length];
        _odometers = new Odometer[kinematics.Poses.Length];
        for (var shape = 0; shape < kinematics.Tree.Model.Parts.Shapes.Count; shape++)
        {
            ref var odometer = ref _odometers[_solids.Link(shape)];
            odometer.Reach = Math.Max(odometer.Reach, _solids.Reach(shape));
        }
    }

    /// <summary>The deepest collision between the two legs, and the deepest other one, at the present poses.</summary>
    public (Collision OfLegs, Collision Other) Find()
    {
        _wayOfAny += 2 * Travel();
        Collision ofLegs = default, other = default;
        for (var batch = 0; batch < _batchesDue.Length; batch++)
        {
            if (_wayOfAny >= _batchesDue[batch])
            {
                _batchesDue[batch] = _wayOfAny + Check(batch, ref ofLegs, ref other);
            }
        }

        return (ofLegs, other);
    }

    /// <summary>Looks at the pairs of a batch that are due, and gives the least way that any has left, m.</summary>
    private double Check(int batch, ref Collision ofLegs, ref Collision other)
    {
        var least = double.PositiveInfinity;
        for (var i = batch * BatchSize; i < Math.Min((batch + 1) * BatchSize, _pairs.Length); i++)
        {
            ref var due = ref _due[i];
            var way = _ways[due.First] + _ways[due.Second];
            if (way >= due.Way)
            {
                var (first, second, isOfLegs, slack) = _pairs[i];
                var depth = _solids.Overlap(first, second, slack + OverlapMax, ref _directions[i]) - slack;
                due.Way = way + OverlapMax - depth;
                ref var deepest = ref isOfLegs ? ref ofLegs : ref other;
                deepest = depth > Math.Max(OverlapMax, deepest.Depth) ? new(first, second, depth) : deepest;
            }

            least = double.MinNative(least, due.Way - way);
        }

        return least;
    }

    /// <summary>Adds to each link's way, and gives the most that it added to any.</summary>
    private double Travel()
    {
        var (poses, most) = (_kinematics.Poses, 0.0);
        for (var link = 0; link < poses.Length; link++)
        {
            ref var odometer = ref _odometers[link];
            if (odometer.Reach > 0)
            {
                // The squares of the changes of its three axes add up to twice that of the largest chord.
                ref readonly var pose = ref poses[link];
                ref readonly var last = ref odometer.Last;
                var x = pose.Rotation.X - last.Rotation.X;
                var y = pose.Rotation.Y - last.Rotation.Y;
                var z = pose.Rotation.Z - last.Rotation.Z;
                var chord = Math.Sqrt(0.5 * (x.Dot(x) + y.Dot(y) + z.Dot(z)));
                var way = (pose.Position - last.Position).Length + chord * odometer.Reach;
                _ways[link] += way;
                most = double.MaxNative(most, way);
                odometer.Last = pose;
            }
        }

        return most;
    }

    private struct Odometer
    {
        public Pose Last;
        public double Reach;
    }
}
