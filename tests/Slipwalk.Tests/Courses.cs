namespace Slipwalk.Tests;

/// <summary>The paper's courses, and short ways to write others.</summary>
internal static class Courses
{
    public static Profile Rough { get; } = Profile.FromSegments(
        Flat(0.5), Ramp(0.4, 0.2), Ramp(0.4, -0.2), Stairs(3, 0.2, 0.3), Stairs(3, -0.2, 0.3), Wave(2, 0.4, 2), Ramp(1, -0.2));

    public static Profile Staircase { get; } = Profile.FromSegments(Flat(0.5), Stairs(5, 0.2, 0.25), Stairs(5, -0.2, 0.25));

    public static Profile Waves { get; } = Profile.FromSegments(Flat(0.5), Wave(12, 0.6, 3));

    public static Profile Slope(double degrees) => Profile.FromSegments(Flat(0.5), new Segment.Ramp { Length = 30, SlopeDeg = degrees });

    public static Segment Flat(double length) => new Segment.Flat { Length = length };

    public static Segment Ramp(double length, double rise) => new Segment.Ramp { Length = length, Rise = rise };

    public static Segment Stairs(int count, double rise, double run) => new Segment.Stairs { Count = count, Rise = rise, Run = run };

    public static Segment Wave(double length, double height, double wavelength) => new Segment.Wave { Length = length, Height = height, Wavelength = wavelength };

    /// <summary>A walk as the paper runs it: its controller, a pre-impact speed, and no stop at violations.</summary>
    public static Scenario PaperWalk(Surface surface, double preimpactSpeed = 0.5, double noise = 0) => new()
    {
        Controller = new() { Kind = ControllerKind.Paper },
        OnViolation = ViolationPolicy.Continue,
        Gait = new() { PreimpactSpeed = preimpactSpeed },
        Terrain = new() { Surface = surface, Noise = noise },
    };

    public static HeightGrid Grid(int columns, int rows, double cell, Func<double, double, double> height, double originX = 0, double originY = 0) =>
        new([.. Enumerable.Range(0, columns * rows).Select(i => height(originX + i % columns * cell, originY + i / columns * cell))], columns, cell, originX, originY);
}
