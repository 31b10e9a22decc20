namespace Slipwalk;

/// <summary>A stretch of a course, in metres. Each begins where the last one ended.</summary>
public abstract record Segment
{
    /// <summary>The least length, m: far below any foot.</summary>
    private const double Shortest = 0.001;

    /// <summary>The greatest rise or depth, m. More is a mistaken unit.</summary>
    private const double Tallest = 1000;

    /// <summary>The most stairs or stones, which keeps one segment well within a profile's points.</summary>
    private const int CountMax = 100_000;

    private protected Segment()
    {
    }

    internal abstract void Validate(string key);

    internal abstract void Lay(Course course);

    private static void RequireLength(string key, double value) =>
        Require.Within(key, value, Shortest, Profile.LengthMax);

    private static void RequireRise(string key, double? value) => Require.Within(key, value, -Tallest, Tallest);

    /// <summary>Level ground.</summary>
    public sealed record Flat : Segment
    {
        /// <summary>Its length.</summary>
        public required double Length { get; init; }

        internal override void Validate(string key) => RequireLength($"{key}.length", Length);

        internal override void Lay(Course course) => course.Move(Length, 0);
    }

    /// <summary>A constant slope, given by its rise or its angle.</summary>
    public sealed record Ramp : Segment
    {
        /// <summary>Its horizontal length.</summary>
        public required double Length { get; init; }

        /// <summary>The height gained; negative goes down.</summary>
        public double? Rise { get; init; }

        /// <summary>The angle in degrees, -89 to 89.</summary>
        public double? SlopeDeg { get; init; }

        internal override void Validate(string key)
        {
            RequireLength($"{key}.length", Length);
            RequireRise($"{key}.rise", Rise);
            Require.Within($"{key}.slope_deg", SlopeDeg, -89, 89);
            Require.That(Rise is null != SlopeDeg is null, key, "needs either rise or slope_deg, and not both");
        }

        internal override void Lay(Course course)
        {
            var slope = Math.Tan(double.DegreesToRadians(SlopeDeg ?? 0));
            course.Move(Length, Rise ?? Length * slope);
        }
    }

    /// <summary>Steps, each a vertical riser and then a tread.</summary>
    public sealed record Stairs : Segment
    {
        /// <summary>How many.</summary>
        public required int Count { get; init; }

        /// <summary>Each riser's height; negative goes down.</summary>
        public required double Rise { get; init; }

        /// <summary>Each tread's length.</summary>
        public required double Run { get; init; }

        internal override void Validate(string key)
        {
            Require.Within($"{key}.count", Count, 1, CountMax);
            RequireRise($"{key}.rise", Rise);
            RequireLength($"{key}.run", Run);
        }

        internal override void Lay(Course course)
        {
            for (var i = 0; i < Count; i++)
            {
                course.Move(0, Rise);
                course.Move(Run, 0);
            }
        }
    }

    /// <summary>
    /// z = height (1 - cos(2π x / wavelength)) / 2, laid as chords that keep within 0.05 mm of the curve.
    /// </summary>
    public sealed record Wave : Segment
    {
        /// <summary>How far a chord may leave the curve, m: far below what counts as a trip.</summary>
        private const double Sag = 5e-5;

        /// <summary>Its length.</summary>
        public required double Length { get; init; }

        /// <summary>From trough to crest; negative begins downwards.</summary>
        public required double Height { get; init; }

        /// <summary>From crest to crest. The default is <see cref="Length"/>: one wave.</summary>
        public double? Wavelength { get; init; }

        internal override void Validate(string key)
        {
            RequireLength($"{key}.length", Length);
            RequireRise($"{key}.height", Height);
            RequireLength($"{key}.wavelength", Wavelength ?? Length);
        }

        internal override void Lay(Course course)
        {
            var turn = Math.Tau * Length / (Wavelength ?? Length);

            // A chord over an angle a of the cosine sags by at most height a² / 16.
            var chords = Math.Max(1, Math.Ceiling(turn * Math.Sqrt(Math.Abs(Height) / (16 * Sag))));
            var (x, z) = course.End;
            for (double i = 1; i <= chords; i++)
            {
                course.MoveTo(x + Length * i / chords, z + 0.5 * Height * (1 - Math.Cos(turn * i / chords)));
            }
        }
    }

    /// <summary>A trench with vertical walls.</summary>
    public sealed record Gap : Segment
    {
        /// <summary>Its length.</summary>
        public required double Length { get; init; }

        /// <summary>Its depth. Default 1.</summary>
        public double Depth { get; init; } = 1;

        internal override void Validate(string key)
        {
            RequireLength($"{key}.length", Length);
            Require.Within($"{key}.depth", Depth, 0, Tallest);
        }

        internal override void Lay(Course course) => course.Trench(Length, course.End.Z - Depth, course.End.Z);
    }

    /// <summary>
    /// Stepping stones with a gap before each and one after the last, all drawn uniformly from the seed. The ground
    /// goes on at the level at which the stones began.
    /// </summary>
    public sealed record Stones : Segment
    {
        /// <summary>How many.</summary>
        public required int Count { get; init; }

        /// <summary>Each stone's length.</summary>
        public required double Length { get; init; }

        /// <summary>The shortest gap.</summary>
        public required double GapMin { get; init; }

        /// <summary>The longest gap.</summary>
        public required double GapMax { get; init; }

        /// <summary>How far a stone's top may lie above or below the level where they began. Default 0.</summary>
        public double RiseMax { get; init; }

        /// <summary>How far the gaps reach below the lowest possible top. Default 1.</summary>
        public double Depth { get; init; } = 1;

        internal override void Validate(string key)
        {
            Require.Within($"{key}.count", Count, 1, CountMax);
            RequireLength($"{key}.length", Length);
            RequireLength($"{key}.gap_min", GapMin);
            Require.Within($"{key}.gap_max", GapMax, GapMin, Profile.LengthMax);
            Require.Within($"{key}.rise_max", RiseMax, 0, Tallest);
            Require.Within($"{key}.depth", Depth, 0, Tallest);
        }

        internal override void Lay(Course course)
        {
            var level = course.End.Z;
            var floor = level - RiseMax - Depth;
            for (var i = 0; i < Count; i++)
            {
                var gap = course.Draw(GapMin, GapMax);
                var top = level + course.Draw(-RiseMax, RiseMax);
                course.Trench(gap, floor, top);
                course.Move(Length, 0);
            }

            course.Trench(course.Draw(GapMin, GapMax), floor, level);
        }
    }
}
