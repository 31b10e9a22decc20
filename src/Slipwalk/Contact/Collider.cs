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

    /// <summary>No shape is looked ahead for at a greater speed, m/s: that of a fall from 45 m.</summary>
    private const double SpeedMax = 30;

    private static readonly (double Sin, double Cos)[] Rim =
        [.. Enumerable.Range(0, CylinderSides).Select(side => double.SinCosPi(2.0 * side / CylinderSides))];

    private readonly Ground _ground;
    private readonly Part[] _parts;
    private readonly TouchSet _found = new();
    private readonly NetProbe _probe;
    private readonly Touch[] _contacts;
    private readonly Vec3[] _corners;

    /// <summary>The ground around the whole robot, of which only the ceiling is used.</summary>
    private readonly GroundNet _around;

    /// <summary>The farthest that any shape reaches from its link's origin, m.</summary>
    private readonly double _reach;

    private int _count;

    public Collider(Tree tree, Ground ground)
    {
        _ground = ground;
        _probe = new(_found);
        _parts =
        [
            .. from shape in tree.Model.Parts.Shapes
               let solid = new Solid(shape)
               select new Part(solid, solid.MountOn(tree.Bodies[shape.Body]), solid.Bound, new(ground)),
        ];
        _around = new(ground);
        _reach = _parts.Select(part => part.Reach).DefaultIfEmpty().Max();
        _corners = new Vec3[_parts.Select(part => part.Solid.Hull?.Corners.Length ?? 0).DefaultIfEmpty().Max()];
        _contacts = new Touch[_parts.Length * TouchSet.Capacity];
    }

    /// <summary>The most contacts that it can find.</summary>
    public int Capacity => _contacts.Length;

    /// <summary>What the last search found.</summary>
    public ReadOnlySpan<Touch> Found => _contacts.AsSpan(0, _count);

    /// <summary>The contacts of a state, in the order of the shapes. The next call overwrites them.</summary>
    /// <param name="kinematics">Placed and moved.</param>
    /// <param name="margin">A gap up to this counts, m.</param>
    /// <param name="lookahead">So does one that the shape could close in this time, s.</param>
    public ReadOnlySpan<Touch> Find(Kinematics kinematics, double margin, double lookahead = 0)
    {
        _count = 0;
        var clear = ClearHeight(kinematics, margin + lookahead * SpeedMax);
        for (var index = 0; index < _parts.Length; index++)
        {
            ref readonly var part = ref _parts[index];
            var link = part.Mount.Link;
            if (kinematics.Poses[link].Position.Z - part.Reach > clear)
            {
                continue;
            }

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
            foreach (ref readonly var contact in _found.Choose())
            {
                _contacts[_count++] = new(index, link, centre + contact.Point, contact.Normal, contact.Gap);
            }
        }

        return Found;
    }

    /// <summary>A height above the kinematics' origin from which no ground is within a range, m.</summary>
    private double ClearHeight(Kinematics kinematics, double range)
    {
        var farthest = 0.0;
        foreach (ref readonly var pose in kinematics.Poses.AsSpan())
        {
            farthest = double.MaxNative(farthest, pose.Position.Horizontal.Dot(pose.Position));
        }

        _around.Cover(kinematics.Origin, Math.Sqrt(farthest) + _reach + range);
        return _around.Ceiling + range - kinematics.Origin.Z;
    }

    private void Probe(in Part part, Vec3 place, in Mat3 axes, double range)
    {
        var shape = part.Solid;
        _found.Clear();
        var (down, room) = (axes.ToLocal(-Vec3.UnitZ), place.Z - range - part.Net.Ceiling);
        if (shape.ReachAtMost(down) < room || (shape.Hull is not null && shape.Reach(down) < room))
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
            case ShapeKind.Hull:
                Faceted(shape, axes);
                break;
            default:
                Prism(part, place, axes);
                break;
        }
    }

    /// <summary>A box or a cylinder: a ball at each corner, a rod along each edge, and faces for the peaks.</summary>
    private void Prism(in Part part, Vec3 place, in Mat3 axes)
    {
        var (size, skin) = (part.Solid.Size, SkinOf(part.Solid));
        Span<Vec3> ring = stackalloc Vec3[part.Solid.Kind == ShapeKind.Box ? 4 : CylinderSides];
        if (part.Solid.Kind == ShapeKind.Box)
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

            _probe.Peaks(part.Solid, axes, new(part.Bound, part.Bound, 0));
        }
    }

    /// <summary>
    /// The same for a hull. It is shrunk to make room for the balls and rods, which keeps its faces flat.
    /// </summary>
    private void Faceted(Solid solid, in Mat3 axes)
    {
        var (hull, size, skin) = (solid.Hull!, solid.Size, SkinOf(solid));
        var shrunk = axes * Mat3.Diagonal(new(Share(size.X), Share(size.Y), Share(size.Z)));
        var extent = new Vec3(
            solid.ReachAtMost(axes.ToLocal(Vec3.UnitX)), solid.ReachAtMost(axes.ToLocal(Vec3.UnitY)), 0);
        var hasCreases = _probe.Narrow(extent);
        for (var i = 0; i < hull.Corners.Length; i++)
        {
            _corners[i] = shrunk * (hull.Corners[i] - hull.Centre);
            _probe.Ball(_corners[i], skin);
        }

        if (hasCreases)
        {
            foreach (var (from, to) in hull.Edges)
            {
                _probe.Rod(_corners[from], _corners[to], skin);
            }

            _probe.Peaks(solid, axes, extent);
        }

        double Share(double half) => half > skin ? 1 - skin / half : 0;
    }

    private static double SkinOf(Solid solid) =>
        Math.Min(Skin, Math.Min(solid.Size.X, Math.Min(solid.Size.Y, solid.Size.Z)));

    private readonly record struct Part(Solid Solid, Mount Mount, double Bound, GroundNet Net)
    {
        /// <summary>How far it reaches from its link's origin, m.</summary>
        public double Reach { get; } = Mount.Offset.Position.Length + Bound;
    }
}
