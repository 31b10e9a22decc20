namespace Slipwalk;

/// <summary>Finds where a robot's shapes meet the true ground. It allocates nothing once it is made.</summary>
internal sealed class Collider
{
    /// <summary>
    /// The radius to which edges and corners are rounded, m. It gives them a normal in every direction.
    /// </summary>
    private const double Skin = 0.001;

    /// <summary>
    /// The sides of the prism that stands for a cylinder, one of whose edges always faces the ground.
    /// </summary>
    private const int CylinderSides = 8;

    /// <summary>A cylinder that leans by less than this stands on its end, rad.</summary>
    private const double Upright = 0.01;

    private static readonly (double Sin, double Cos)[] Rim =
        [.. Enumerable.Range(0, CylinderSides).Select(side => double.SinCosPi(2.0 * side / CylinderSides))];

    private readonly Ground _ground;
    private readonly Part[] _parts;
    private readonly TouchSet _found = new();
    private readonly NetProbe _probe;
    private readonly Touch[] _contacts;

    public Collider(Tree tree, Ground ground)
    {
        _ground = ground;
        _probe = new(_found);
        _parts =
        [
            .. from shape in tree.Model.Parts.Shapes
               select new Part(shape, tree.MountOf(shape), shape.Bound(), new(ground)),
        ];
        _contacts = new Touch[_parts.Length * TouchSet.Capacity];
    }

    /// <summary>The most contacts that it can find.</summary>
    public int Capacity => _contacts.Length;

    /// <summary>The contacts of a state, in the order of the shapes. The next call overwrites them.</summary>
    /// <param name="kinematics">Placed and moved.</param>
    /// <param name="margin">A gap up to this counts, m.</param>
    /// <param name="lookahead">So does one that the shape could close in this time, s.</param>
    public ReadOnlySpan<Touch> Find(Kinematics kinematics, double margin, double lookahead = 0)
    {
        var count = 0;
        for (var index = 0; index < _parts.Length; index++)
        {
            var part = _parts[index];
            var link = part.Mount.Link;
            var centre = kinematics.Poses[link] * part.Mount.Offset.Position;
            ref readonly var motion = ref kinematics.Velocities[link];
            var range = margin + lookahead * (motion.At(centre).Size + part.Bound * motion.Angular.Size);
            var place = kinematics.Origin + centre;
            part.Net.Cover(place, part.Bound + range);
            if (place.Z - part.Bound - range > part.Net.Ceiling)
            {
                continue;
            }

            Probe(part, place, kinematics.Poses[link].Rotation * part.Mount.Offset.Rotation, range);
            foreach (ref readonly var contact in _found.Contacts)
            {
                _contacts[count++] = new(index, link, centre + contact.Point, contact.Normal, contact.Gap);
            }
        }

        return _contacts.AsSpan(0, count);
    }

    private void Probe(Part part, Vec3 place, in Mat3 axes, double range)
    {
        var shape = part.Shape;
        _found.Clear();
        if (place.Z - shape.Reach(axes.ToLocal(-Vec3.UnitZ)) - range > part.Net.Ceiling)
        {
            return;
        }

        part.Net.Weave();
        _probe.Begin(part.Net, place, range);
        switch (shape.Kind)
        {
            case ShapeKind.Sphere:
                _probe.Ball(default, shape.Size.X);
                _probe.Rod(default, default, shape.Size.X);
                break;
            case ShapeKind.Capsule:
                var end = shape.Size.Z * axes.Z;
                _probe.Ball(-end, shape.Size.X);
                _probe.Ball(end, shape.Size.X);
                _probe.Rod(-end, end, shape.Size.X);
                break;
            case ShapeKind.Ellipsoid:
                _probe.Ellipsoid(axes, shape.Size);
                break;
            default:
                Prism(part, place, axes);
                break;
        }
    }

    /// <summary>A box or a cylinder: a ball at each corner, a rod along each edge, and faces for the peaks.</summary>
    private void Prism(Part part, Vec3 place, in Mat3 axes)
    {
        var size = part.Shape.Size;
        var skin = Math.Min(Skin, Math.Min(size.X, Math.Min(size.Y, size.Z)));
        Span<Vec3> ring = stackalloc Vec3[part.Shape.Kind == ShapeKind.Box ? 4 : CylinderSides];
        if (part.Shape.Kind == ShapeKind.Box)
        {
            var (x, y) = ((size.X - skin) * axes.X, (size.Y - skin) * axes.Y);
            (ring[0], ring[1], ring[2], ring[3]) = (x + y, y - x, -x - y, x - y);
        }
        else
        {
            var across = axes.Z.Cross(_ground.Normal(place));
            across = across.Length > Upright ? across.Unit() : axes.X;
            for (var i = 0; i < ring.Length; i++)
            {
                ring[i] = (size.X - skin) * (Rim[i].Cos * across + Rim[i].Sin * axes.Z.Cross(across));
            }
        }

        var end = (size.Z - skin) * axes.Z;
        foreach (var corner in ring)
        {
            _probe.Ball(corner - end, skin);
            _probe.Ball(corner + end, skin);
        }

        if (!_probe.IsPlane)
        {
            for (var i = 0; i < ring.Length; i++)
            {
                var (corner, next) = (ring[i], ring[(i + 1) % ring.Length]);
                _probe.Rod(corner - end, next - end, skin);
                _probe.Rod(corner + end, next + end, skin);
                _probe.Rod(corner - end, corner + end, skin);
            }

            _probe.Peaks(part.Shape, axes, new(part.Bound, part.Bound, 0));
        }
    }

    private sealed record Part(Shape Shape, Mount Mount, double Bound, GroundNet Net);
}
