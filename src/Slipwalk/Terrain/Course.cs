using System.Runtime.InteropServices;

namespace Slipwalk;

/// <summary>A profile being laid from segments.</summary>
internal sealed class Course(long seed)
{
    private readonly List<double> _x = [0];
    private readonly List<double> _z = [0];
    private SeededRandom _random = new(seed, RandomStream.Stones);

    public (double X, double Z) End => (_x[^1], _z[^1]);

    public static Profile Lay(IReadOnlyList<Segment> segments, long seed)
    {
        var course = new Course(seed);
        foreach (var segment in segments)
        {
            segment.Lay(course);
        }

        return new Profile(CollectionsMarshal.AsSpan(course._x), CollectionsMarshal.AsSpan(course._z));
    }

    public double Draw(double least, double most) => least + (most - least) * _random.Uniform();

    public void Move(double length, double rise) => MoveTo(End.X + length, End.Z + rise);

    public void Trench(double length, double floor, double farSide)
    {
        MoveTo(End.X, floor);
        Move(length, 0);
        MoveTo(End.X, farSide);
    }

    public void MoveTo(double x, double z)
    {
        if (_x.Count == Profile.PointsMax || x > Profile.LengthMax)
        {
            throw new SettingException(
                "segments", $"may make a course of at most {Profile.LengthMax} m and {Profile.PointsMax} points");
        }

        // Two risers in one place are one: up out of a gap and straight down a stair leaves no thin wall between.
        if (_x.Count >= 2 && _x[^2] == x)
        {
            _z[^1] = z;
        }
        else if ((x, z) != End)
        {
            _x.Add(x);
            _z.Add(z);
        }
    }
}
