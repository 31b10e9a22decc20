using static System.FormattableString;

namespace Slipwalk;

/// <summary>
/// Looks for slips of units in a model. It needs no legs, so it can also say why none were found. Each finding is
/// "file:line: what is odd".
/// </summary>
internal static class ModelChecks
{
    /// <summary>No part of a robot is this many times as large as the span of its joints.</summary>
    private const double ShapeRatioMax = 5;

    /// <summary>No biped has a joint this far from its centre of mass, m.</summary>
    private const double SizeMax = 10;

    /// <summary>A whole turn in radians, taken for degrees, is under this, rad.</summary>
    private const double RangeMin = 0.12;

    /// <summary>
    /// A range in degrees, taken for radians, lies between these. Some joints do make three turns, and wider ranges
    /// stand for no limit.
    /// </summary>
    private const double DegreesMin = 25, DegreesMax = 361;

    public static IEnumerable<string> Of(RobotModel model)
    {
        var figure = new FilePose(model);
        string?[] findings = [Giant(figure), LargeShape(figure), Angles(model.Parts)];
        return findings.OfType<string>();
    }

    private static string? Giant(FilePose figure) => figure.Size > SizeMax
        ? Invariant($"{figure.Parts.Bodies[0].Source}: its joints lie up to {figure.Size:0} m from its centre of mass")
            + "; lengths must be in metres, not millimetres"
        : null;

    private static string? LargeShape(FilePose figure)
    {
        var largest = figure.Parts.Shapes.MaxBy(Span);
        if (largest is null || Span(largest) < ShapeRatioMax * 2 * figure.Size)
        {
            return null;
        }

        var body = figure.Parts.Bodies[largest.Body];
        var cure = largest.Kind == ShapeKind.Hull
            ? "a mesh in millimetres needs scale=\"0.001 0.001 0.001\""
            : "sizes must be in metres, not millimetres";
        return Invariant($"{body.Source}: a shape of \"{body.Name}\" is {Span(largest):0.#} m long, ")
            + Invariant($"on a robot of about {2 * figure.Size:0.0#} m; {cure}");

        static double Span(Shape shape) => new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }
            .Select(axis => Outline.Span(Outline.Of(shape, Pose.Identity), axis))
            .Select(span => span.Most - span.Least)
            .Append(shape.Kind == ShapeKind.Hull ? 0 : 2 * shape.Size.X)
            .Max();
    }

    /// <summary>Judges the motors' hinges by the one with the median range.</summary>
    private static string? Angles(RobotParts parts)
    {
        var hinges = parts.Motors.Select(motor => parts.Joints[motor.Joint])
            .Where(joint => joint.Kind == JointKind.Hinge && double.IsFinite(joint.Max - joint.Min))
            .OrderBy(joint => joint.Max - joint.Min)
            .ToList();
        if (hinges.Count < FootFinder.MotorsMin)
        {
            return null;
        }

        var median = hinges[hinges.Count / 2];
        var width = median.Max - median.Min;
        var lead = $"{median.Source}: most joints, such as \"{median.Name}\", turn by";
        return width switch
        {
            < RangeMin => Invariant($"{lead} {double.RadiansToDegrees(width):0.#} degrees or less; ")
                + "an MJCF with ranges in radians needs <compiler angle=\"radian\"/>",
            > DegreesMin and < DegreesMax when hinges.Exists(joint => joint.Max - joint.Min != width) =>
                Invariant($"{lead} {width:0} rad or more; ranges in degrees need <compiler angle=\"degree\"/> ")
                + "in an MJCF, and a URDF has only radians",
            _ => null,
        };
    }
}
