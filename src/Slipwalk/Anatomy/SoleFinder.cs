namespace Slipwalk;

/// <summary>The underside of a foot, in the figure's pose.</summary>
/// <param name="Pose">Its middle, with x forward and z up. For a ball that is the centre.</param>
/// <param name="Length">The length over which its ankle can press, m.</param>
/// <param name="Width">The same across it, m.</param>
/// <param name="Radius">A ball foot's radius, or else 0, m.</param>
/// <param name="Substitute">A plain shape in the foot's body, if the foot has none that can stand.</param>
internal sealed record SoleFit(Pose Pose, double Length, double Width, double Radius, Shape? Substitute)
{
    /// <summary>Whether no shape bears under its middle, and so stands on pads at its ends.</summary>
    public bool HasPads { get; init; }
}

/// <summary>
/// Finds the sole of a foot: the rectangle around the lowest points of its shapes. It is a line where the ankle cannot
/// roll, and a point where there is no ankle.
/// </summary>
internal sealed class SoleFinder
{
    /// <summary>A joint within this share of the leg's length from the foot's bottom is an ankle.</summary>
    private const double AnkleShare = 0.3;

    /// <summary>Points within this share of the leg's length from the lowest one bear weight.</summary>
    private const double FlatShare = 0.004;

    /// <summary>The cosine above which a joint's axis counts as along another: about 50°.</summary>
    private const double AlongCosine = 0.65;

    /// <summary>A leg may be splayed or toed out from half a degree, rad, up to this cosine: about 40°.</summary>
    private const double SplayMin = 0.009, SplayCosine = 0.77;

    /// <summary>The underside of a foot is within this share of the leg's length from its lowest point.</summary>
    private const double UndersideShare = 0.05;

    /// <summary>The half sizes of a guessed foot stay within these shares of the leg's length.</summary>
    private static readonly Vec3 GuessMin = new(0.1, 0.035, 0.015), GuessMax = new(0.2, 0.1, 0.06);

    /// <summary>The radius of a guessed ball, and the thickness of a mesh's sole, over the leg's length.</summary>
    private const double ThicknessShare = 0.04;

    private readonly FilePose _figure;
    private readonly int _body;
    private readonly int _link;

    /// <summary>
    /// The axes in which the foot swings. They are not the figure's if the leg is splayed or toed out.
    /// </summary>
    private readonly Mat3 _plane;

    private readonly double _legLength;
    private readonly int[] _shapes;

    /// <param name="figure">A figure that stands along z, with its legs apart along y.</param>
    /// <param name="body">The foot's body.</param>
    /// <param name="chain">The links of its leg.</param>
    public SoleFinder(FilePose figure, int body, int[] chain)
    {
        _figure = figure;
        _body = body;
        _link = figure.Tree.Bodies[body].Link;
        _shapes = [.. figure.ShapesOf(_link)];
        _plane = PlaneOf(chain);
        var bones = chain.Zip(chain.Skip(1), (a, b) => (figure.Anchor(a) - figure.Anchor(b)).Length).Sum();
        var bottom = Bottom(bones);
        _legLength = bones + (figure.Anchor(_link) - bottom).Length;
        Ankles = [.. chain.Where(link => (figure.Anchor(link) - bottom).Length < AnkleShare * _legLength)];
    }

    /// <summary>The leg's joints that are near the bottom of the foot.</summary>
    public int[] Ankles { get; }

    /// <summary>The upward normal of the face that the foot would rest on, whether or not it has an ankle.</summary>
    public Vec3 Normal => _shapes.Length == 0 ? Vec3.UnitZ : Underside.Face(_plane).Z;

    private Underside Underside => new([.. _shapes.SelectMany(_figure.Beads)], FlatShare * _legLength);

    /// <summary>Finds the sole. A given size is the one that is used, and that of a foot without shapes.</summary>
    public SoleFit Find((double Length, double Width)? given)
    {
        var fit = Ankles.Length == 0 ? Ball() : _shapes.Length == 0 ? Guess(given) : Flat();
        if (given is { } size)
        {
            return fit with { Length = size.Length, Width = size.Width };
        }

        return fit with
        {
            Length = TurnsAbout(_plane.Y) ? fit.Length : 0,
            Width = TurnsAbout(_plane.X) ? fit.Width : 0,
        };
    }

    /// <summary>The length of the foot's underside that lies level, whether or not it has an ankle, m.</summary>
    public double LevelLength()
    {
        var (back, front) = _shapes.Length == 0 ? default : Outline.Span(Underside.Bearing(Vec3.UnitZ), Vec3.UnitX);
        return front - back;
    }

    /// <summary>Whether the foot is a round shape about its own joint's axis.</summary>
    public bool IsWheel() =>
        _figure.Parts.Joints[_link] is { Kind: JointKind.Hinge, Max: > Math.Tau }
        && _shapes.Select(shape => _figure.Parts.Shapes[shape]).ToList() is [var only]
        && only.Kind is ShapeKind.Cylinder or ShapeKind.Sphere
        && (_figure.BodyPose(only.Body) * only.Pose.Position - _figure.Anchor(_link)).Cross(Axis(_link)).Length
            < FlatShare * _legLength;

    private Vec3 Axis(int link) => _figure.Axis(link);

    /// <summary>The axes with y along the leg's last joint that pitches.</summary>
    private Mat3 PlaneOf(int[] chain)
    {
        var across = chain.Where(link => _figure.Parts.Joints[link].Kind == JointKind.Hinge)
            .Select(link => Math.CopySign(1, Axis(link).Y) * Axis(link))
            .LastOrDefault(axis => axis.Y > SplayCosine, Vec3.UnitY);
        var forward = across.Cross(Vec3.UnitZ).Unit();
        return (across - Vec3.UnitY).Length < SplayMin ? Mat3.Identity : new(forward, across, forward.Cross(across));
    }

    /// <summary>
    /// The place on the foot's underside that is nearest to its last joint. Which corner of a level sole is the very
    /// lowest is a matter of rounding.
    /// </summary>
    private Vec3 Bottom(double bones)
    {
        var (lowest, ankle) = (_figure.Lowest(_link), _figure.Anchor(_link));
        var low = _shapes.SelectMany(_figure.Beads)
            .Where(bead => bead.Centre.Z - bead.Radius < lowest.Z + UndersideShare * bones)
            .Append(new(lowest, 0))
            .ToList();
        return new(Nearest(Vec3.UnitX), Nearest(Vec3.UnitY), lowest.Z);

        double Nearest(Vec3 axis) =>
            Math.Clamp(ankle.Dot(axis), Outline.Span(low, axis).Least, Outline.Span(low, axis).Most);
    }

    /// <summary>Whether the ankle can press the sole about an axis. Two slanted joints can do so about any.</summary>
    private bool TurnsAbout(Vec3 axis)
    {
        var joints = Ankles.Where(link => _figure.Drivetrain.Roles[link] != Role.Held).ToList();
        return joints.Any(link => _figure.Parts.Joints[link].Kind == JointKind.Ball)
            || joints.Sum(link => Math.Pow(Axis(link).Dot(axis), 2)) > AlongCosine * AlongCosine;
    }

    /// <summary>The end of a leg that has no ankle.</summary>
    private SoleFit Ball()
    {
        var beads = _shapes.SelectMany(_figure.Beads).ToList();
        var lowest = beads.OrderByDescending(bead => bead.Reach(-Vec3.UnitZ)).FirstOrDefault();
        if (lowest.Radius > 0)
        {
            return new(new(lowest.Centre, Mat3.Identity), 0, 0, lowest.Radius, null);
        }

        // A shin without shapes is taken for an even rod, unless it has a foot's body further down.
        var (knee, radius) = (_figure.Anchor(_link), ThicknessShare * _legLength);
        var rodEnd = knee + 2 * (_figure.Kinematics.Poses[_link] * _figure.Tree.Links[_link].Centre - knee);
        var tip = _figure.Lowest(_link);
        var centre = beads.Count > 0 ? Middle(beads, tip.Z + radius) : rodEnd.Z < tip.Z ? rodEnd : tip;
        var pose = new Pose(centre, Mat3.Identity);
        return new(pose, 0, 0, radius, InBody(ShapeKind.Sphere, pose, new(radius, radius, radius)));

        // The ball stands out a little from the shapes around it, so that it is what touches.
        Vec3 Middle(List<Bead> all, double below)
        {
            var low = all.Where(bead => bead.Centre.Z <= below).Select(bead => bead.Centre).ToList();
            return (1.0 / low.Count * low.Aggregate((a, b) => a + b)) with { Z = tip.Z + 0.5 * radius };
        }
    }

    /// <summary>A foot without shapes is taken for the even box that has its inertia.</summary>
    private SoleFit Guess((double Length, double Width)? given)
    {
        ref readonly var link = ref _figure.Tree.Links[_link];
        var pose = _figure.Kinematics.Poses[_link];
        var moments = Inertia.Of(0, default, _plane.Transposed * pose.Rotation, link.Inertia).Diagonal;
        var (mass, sum) = (Math.Max(link.Mass, Vec3.Tiny), moments.X + moments.Y + moments.Z);
        var half = new Vec3(
            given?.Length / 2 ?? Half(Vec3.UnitX), given?.Width / 2 ?? Half(Vec3.UnitY), Half(Vec3.UnitZ));
        var centre = pose * link.Centre;
        var thinnest = FlatShare * _legLength;
        var size = half with { X = Math.Max(half.X, thinnest), Y = Math.Max(half.Y, thinnest) };
        var box = InBody(ShapeKind.Box, new(centre, _plane), size);
        return new(new(centre - half.Z * _plane.Z, _plane), 2 * half.X, 2 * half.Y, 0, box);

        double Half(Vec3 axis) => Math.Clamp(
            Math.Sqrt(Math.Max(1.5 * (sum - 2 * moments.Dot(axis)) / mass, 0)),
            _legLength * GuessMin.Dot(axis),
            _legLength * GuessMax.Dot(axis));
    }

    private SoleFit Flat()
    {
        var beads = _shapes.SelectMany(_figure.Beads).ToList();
        var axes = Underside.Face(_plane);
        var bearing = Underside.Bearing(axes.Z);
        var (back, front) = Outline.Span(bearing, axes.X);
        var (right, left) = Outline.Span(bearing, axes.Y);
        var middle = new Vec3(0.5 * (back + front), 0.5 * (right + left), Outline.Bottom(beads, axes.Z));
        var fit = new SoleFit(new(axes * middle, axes), front - back, left - right, 0, null);

        var isMesh = _shapes.Any(shape =>
            _figure.Parts.Shapes[shape].Kind == ShapeKind.Hull && _figure.Beads(shape).Intersect(bearing).Any());
        if (!isMesh)
        {
            var spans = _shapes.Select(shape => _figure.Beads(shape).Intersect(bearing).ToList())
                .Where(own => own.Count > 0)
                .Select(own => Outline.Span(own, axes.X));
            return fit with { HasPads = !spans.Any(span => span.Least < middle.X && middle.X < span.Most) };
        }

        var thinnest = FlatShare * _legLength;
        var thickness = ThicknessShare * _legLength;
        var half = 0.5 * new Vec3(Math.Max(fit.Length, thinnest), Math.Max(fit.Width, thinnest), thickness);
        var box = fit.Pose with { Position = fit.Pose * new Vec3(0, 0, half.Z) };
        return fit with { Substitute = InBody(ShapeKind.Box, box, half) };
    }

    private Shape InBody(ShapeKind kind, in Pose pose, Vec3 size) =>
        new(_body, kind, _figure.BodyPose(_body).Inverse * pose, size);
}
