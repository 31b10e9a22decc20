namespace Slipwalk;

/// <summary>One rigid part of a robot. Lengths are in metres, masses in kilograms and angles in radians.</summary>
internal sealed record Body
{
    public required string Name { get; init; }

    /// <summary>An earlier body, or -1 for the base.</summary>
    public required int Parent { get; init; }

    /// <summary>Its frame in its parent's, with its joints at their references. The base's is in the world.</summary>
    public Pose Pose { get; init; } = Pose.Identity;

    public double Mass { get; init; }

    /// <summary>Its centre of mass, in its own frame.</summary>
    public Vec3 Centre { get; init; }

    /// <summary>Its inertia about that centre, in its own axes, kg m².</summary>
    public Mat3 Inertia { get; init; }

    /// <summary>Whether its file gives it a mesh to collide with that could not be read.</summary>
    public bool LacksMesh { get; init; }

    /// <summary>Where its file declares it, for messages: <c>robot.xml:12</c>.</summary>
    public string Source { get; init; } = "";
}

internal enum JointKind
{
    /// <summary>
    /// The base's. Its position is a place and a quaternion. Its velocity is linear in the world's axes, and then
    /// angular in the body's.
    /// </summary>
    Free,

    /// <summary>Its position is a quaternion, and its velocity is angular in the body's axes.</summary>
    Ball,

    Hinge,

    Slide,
}

/// <summary>What lets a body move against its parent. A body's joints act in their order.</summary>
internal sealed record Joint
{
    public required string Name { get; init; }

    public required JointKind Kind { get; init; }

    public required int Body { get; init; }

    /// <summary>The point about which it turns, in its body's frame.</summary>
    public Vec3 Anchor { get; init; }

    /// <summary>A hinge's or slide's unit axis, in its body's frame.</summary>
    public Vec3 Axis { get; init; } = Vec3.UnitZ;

    /// <summary>A hinge's or slide's position when its body is at <see cref="Slipwalk.Body.Pose"/>.</summary>
    public double Reference { get; init; }

    /// <summary>The lower end of a hinge's or slide's range.</summary>
    public double Min { get; init; } = double.NegativeInfinity;

    /// <summary>The upper end. For a ball it is the greatest angle.</summary>
    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>The inertia of a rotor behind its gear, as the joint feels it.</summary>
    public double Armature { get; init; }

    /// <summary>The viscous torque for each unit of speed.</summary>
    public double Damping { get; init; }

    /// <summary>The torque of dry friction.</summary>
    public double Friction { get; init; }

    /// <summary>The spring's torque for each unit of distance from <see cref="Rest"/>.</summary>
    public double Stiffness { get; init; }

    /// <summary>Where a hinge's or slide's spring is relaxed. A ball's is relaxed at no rotation.</summary>
    public double Rest { get; init; }

    public double SpeedMax { get; init; } = double.PositiveInfinity;

    /// <inheritdoc cref="RobotParts.Solver"/>
    public string Solver { get; init; } = "";

    /// <inheritdoc cref="Slipwalk.Body.Source"/>
    public string Source { get; init; } = "";

    /// <summary>Whether it has just one position and one velocity.</summary>
    public bool IsScalar => Kind is JointKind.Hinge or JointKind.Slide;

    /// <summary>The unit of its position.</summary>
    public string Unit => Kind == JointKind.Slide ? "m" : "rad";

    /// <summary>The unit of its torque or force.</summary>
    public string EffortUnit => Kind == JointKind.Slide ? "N" : "N m";

    public int PositionCount => Kind switch { JointKind.Free => 7, JointKind.Ball => 4, _ => 1 };

    public int VelocityCount => Kind switch { JointKind.Free => 6, JointKind.Ball => 3, _ => 1 };

    /// <summary>How far it is beyond its range, given positions that begin with its own; negative inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(ReadOnlySpan<double> positions) =>
        IsScalar ? double.MaxNative(Min - positions[0], positions[0] - Max) : ExcessOfTurn(positions);

    private double ExcessOfTurn(ReadOnlySpan<double> quaternion) =>
        double.IsFinite(Max) ? Quat.Read(quaternion).ToTurn().Length - Max : double.NegativeInfinity;
}

/// <summary>A source of torque on a hinge, or of force on a slide. A joint has one at most.</summary>
/// <param name="Name">The actuator's name.</param>
/// <param name="Joint">The joint's index.</param>
/// <param name="Min">The least torque at the joint, after any gear. It is finite.</param>
/// <param name="Max">The greatest, which is finite too.</param>
internal sealed record Motor(string Name, int Joint, double Min, double Max)
{
    /// <summary>The speed up to which it has its whole torque, rad/s or m/s.</summary>
    public double CornerSpeed { get; init; } = double.PositiveInfinity;

    /// <summary>The speed at which it has none left to drive the joint on with.</summary>
    public double SpeedMax { get; init; } = double.PositiveInfinity;

    /// <summary>The greater of its two limits, without a sign.</summary>
    public double Strength => Math.Max(-Min, Max);

    /// <summary>Its least and greatest torque at a speed. It can brake with its whole torque at any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Least, double Most) RangeAt(double speed)
    {
        var size = Math.Abs(speed);
        if (size <= CornerSpeed)
        {
            return (Min, Max);
        }

        var share = size < SpeedMax ? (SpeedMax - size) / (SpeedMax - CornerSpeed) : 0;
        return speed > 0 ? (Min, Math.Max(share * Max, Min)) : (Math.Min(share * Min, Max), Max);
    }

    /// <summary>A torque as a share of the limit in its direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Load(double torque)
    {
        var limit = torque < 0 ? Min : Max;
        return limit == 0 ? 0 : torque / limit;
    }
}

internal enum ShapeKind
{
    /// <summary>Its size's x is the radius.</summary>
    Sphere,

    /// <summary>Along z. Its size's x is the radius, and z is half the distance between the caps' centres.</summary>
    Capsule,

    /// <summary>Along z. Its size's x is the radius, and z is half the length.</summary>
    Cylinder,

    /// <summary>Its size is the three half lengths.</summary>
    Box,

    /// <summary>Its size is the three radii.</summary>
    Ellipsoid,

    /// <summary>The convex hull of a mesh, given by its points. Its size is their reach along each axis.</summary>
    Hull,
}

/// <summary>A part of a body that collides.</summary>
/// <param name="Body">The body's index.</param>
/// <param name="Kind">Its kind, which gives the meaning of its size.</param>
/// <param name="Pose">Its frame in the body's.</param>
/// <param name="Size">In metres. A round shape repeats its radius in the parts that have no other meaning.</param>
internal sealed record Shape(int Body, ShapeKind Kind, Pose Pose, Vec3 Size)
{
    /// <summary>A hull's corners, in its own frame.</summary>
    public IReadOnlyList<Vec3> Points { get; init; } = [];

    /// <inheritdoc cref="RobotParts.Solver"/>
    public string Solver { get; init; } = "";
}

/// <summary>Closes a chain: a point in one body's frame stays on a point in another's.</summary>
internal sealed record Loop(int BodyA, Vec3 AnchorA, int BodyB, Vec3 AnchorB)
{
    /// <inheritdoc cref="RobotParts.Solver"/>
    public string Solver { get; init; } = "";
}

/// <summary>
/// Ties one hinge or slide to another. With x and y the distances of the leader and the follower from their
/// references, y = Σ c_k x^k, plus any <see cref="Further"/> terms.
/// </summary>
/// <param name="Follower">A joint's index.</param>
/// <param name="Leader">Another's, or -1 if the follower is held at c_0.</param>
/// <param name="Coefficients">c, from the constant up.</param>
internal sealed record Coupling(int Follower, int Leader, IReadOnlyList<double> Coefficients)
{
    /// <inheritdoc cref="RobotParts.Solver"/>
    public string Solver { get; init; } = "";

    /// <summary>
    /// The leaders after the first, as in a differential. Each adds its gain times its distance from its reference.
    /// Only a linear coupling has any.
    /// </summary>
    public IReadOnlyList<JointTerm> Further { get; init; } = [];

    /// <summary>The gear that keeps a sum over joints' distances from their references at a constant.</summary>
    /// <param name="terms">The sum.</param>
    /// <param name="constant">Its value.</param>
    /// <param name="follower">The one of the terms that is to follow the others.</param>
    public static Coupling Gear(IEnumerable<JointTerm> terms, double constant, JointTerm follower)
    {
        JointTerm[] leaders =
            [.. terms.Where(term => term != follower).Select(term => term with { Gain = -term.Gain / follower.Gain })];
        var (leader, ratio) = leaders.FirstOrDefault(new JointTerm(-1, 0));

        // Adding zero turns -0 into 0.
        return new(follower.Joint, leader, [constant / follower.Gain + 0.0, ratio]) { Further = [.. leaders.Skip(1)] };
    }

    /// <summary>The polynomial and its first two derivatives, by Horner's rule.</summary>
    public (double Value, double Slope, double Bend) At(double x)
    {
        double value = 0, slope = 0, bend = 0;
        for (var k = Coefficients.Count - 1; k >= 0; k--)
        {
            bend = bend * x + 2 * slope;
            slope = slope * x + value;
            value = value * x + Coefficients[k];
        }

        return (value, slope, bend);
    }
}

/// <summary>A hinge or a slide, by its index, with its factor in a sum.</summary>
internal readonly record struct JointTerm(int Joint, double Gain);

/// <summary>Keeps a sum over joints' positions in a range, as a fixed tendon with a range does.</summary>
internal sealed record TendonLimit(IReadOnlyList<JointTerm> Terms, double Min, double Max)
{
    /// <inheritdoc cref="RobotParts.Solver"/>
    public string Solver { get; init; } = "";

    /// <summary>The sum at a model's positions.</summary>
    public double Length(RobotModel model, ReadOnlySpan<double> q)
    {
        var length = 0.0;
        for (var i = 0; i < Terms.Count; i++)
        {
            length += Terms[i].Gain * q[model.PositionOf(Terms[i].Joint)];
        }

        return length;
    }

    /// <summary>How far it is beyond its range at a model's positions; negative inside.</summary>
    public double Excess(RobotModel model, ReadOnlySpan<double> q)
    {
        var length = Length(model, q);
        return Math.Max(Min - length, length - Max);
    }
}

/// <summary>A frame in a body that a file names.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Body">The body's index.</param>
/// <param name="Pose">Its frame in the body's.</param>
/// <param name="IsImu">Whether the file puts a gyro or an accelerometer there.</param>
internal sealed record Site(string Name, int Body, Pose Pose, bool IsImu);

/// <summary>A pose that a file names, with all of the robot's positions.</summary>
internal sealed record Keyframe(string Name, IReadOnlyList<double> Positions);
