namespace Slipwalk;

/// <summary>A place where a shape touches the ground, or nearly does.</summary>
/// <param name="Shape">The shape's index.</param>
/// <param name="Link">Its link's.</param>
/// <param name="Point">On the shape, from the kinematics' origin, m.</param>
/// <param name="Normal">The direction in which the ground can push there.</param>
/// <param name="Gap">The distance to the ground along that, m; negative within the ground.</param>
internal readonly record struct Touch(int Shape, int Link, Vec3 Point, Vec3 Normal, double Gap);

/// <summary>The few contacts of one shape that matter, without repeats.</summary>
internal sealed class TouchSet
{
    /// <summary>The most that a shape keeps. Three hold it still, and a box in a corner has eight.</summary>
    public const int Capacity = 10;

    /// <summary>The most that are gathered to choose those from: a hull's corners. The deepest are kept.</summary>
    private const int Gathered = 64;

    /// <summary>Contacts nearer to each other than this, m, whose normals have about this cosine, are one.</summary>
    private const double SameDistance = 0.003, SameCosine = 0.98;

    /// <summary>
    /// The gap that a metre of distance from the other contacts makes up for. It is about the angle by which a sole can
    /// turn in a step, rad, so it keeps those that could close first.
    /// </summary>
    private const double SpreadWeight = 0.01;

    private readonly Touch[] _contacts = new Touch[Gathered];
    private readonly double[] _distances = new double[Gathered];
    private int _count;

    public void Clear() => _count = 0;

    public void Add(Vec3 point, Vec3 normal, double gap)
    {
        var rival = Rival(point, normal);
        if (rival == _count)
        {
            _count++;
        }
        else if (_contacts[rival].Gap <= gap)
        {
            return;
        }

        _contacts[rival] = new(0, 0, point, normal, gap);
    }

    /// <summary>All of them, or if they are too many the deepest, and then each time the one that adds most.</summary>
    public ReadOnlySpan<Touch> Choose()
    {
        if (_count <= Capacity)
        {
            return _contacts.AsSpan(0, _count);
        }

        // At first they all count as equally far, and further than any robot is long, m.
        const double Far = 100;
        _distances.AsSpan(0, _count).Fill(Far);
        for (var chosen = 0; chosen < Capacity; chosen++)
        {
            var best = chosen;
            for (var i = chosen + 1; i < _count; i++)
            {
                best = Worth(i) > Worth(best) ? i : best;
            }

            (_contacts[chosen], _contacts[best]) = (_contacts[best], _contacts[chosen]);
            _distances[best] = _distances[chosen];
            for (var i = chosen + 1; i < _count; i++)
            {
                _distances[i] = double.MinNative(_distances[i], (_contacts[i].Point - _contacts[chosen].Point).Length);
            }
        }

        return _contacts.AsSpan(0, Capacity);
    }

    private double Worth(int index) => SpreadWeight * _distances[index] - _contacts[index].Gap;

    /// <summary>The place for a new contact: that of its repeat, or a free one, or that of the shallowest.</summary>
    private int Rival(Vec3 point, Vec3 normal)
    {
        var shallowest = 0;
        for (var i = 0; i < _count; i++)
        {
            var offset = _contacts[i].Point - point;
            if (offset.Dot(offset) < SameDistance * SameDistance && _contacts[i].Normal.Dot(normal) > SameCosine)
            {
                return i;
            }

            shallowest = _contacts[i].Gap > _contacts[shallowest].Gap ? i : shallowest;
        }

        return _count < Gathered ? _count : shallowest;
    }
}
