using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>The ways in which a world may be a little off.</summary>
[Flags]
internal enum Imperfection
{
    None = 0,

    /// <summary>The robot and course are scaled by 0.2 to 1.4, and times by the square root of that.</summary>
    Scaled = 1,

    /// <summary>Before the course, the ground drops by 4 to 15 cm that the map lacks.</summary>
    BlindDrop = 2,

    /// <summary>The map is 1.5 to 4 cm off along the way.</summary>
    MapShifted = 4,

    /// <summary>A force of 3 to 8% of the weight acts all the time.</summary>
    SteadyForce = 8,

    /// <summary>The sensors are off by 2 mm and by 2 to 6 cm/s, and up to 15 ms late.</summary>
    PoorSensors = 16,

    /// <summary>The input is limited to 80 to 200 m/s², and the foot's speed to 3.5 to 5 m/s.</summary>
    WeakDrives = 32,

    /// <summary>A shove changes the speed by 0.4 m/s, somewhere on the course.</summary>
    Shove = 64,

    /// <summary>The measured velocity is biased by 1 to 3 cm/s, and the measured positions drift with it.</summary>
    VelocityBias = 128,
}

/// <summary>
/// Draws a walk over a random course of stairs, ramps and waves, with friction 1.2 and 1 cm of noise, at 0.45 to 0.8
/// m/s, in the plane or in 3D. The controller is told of no imperfection but the size and the drives. Every length,
/// time and speed is given for a walker 1 m high, and scales with it.
/// </summary>
internal sealed class ImperfectWorld
{
    private readonly Random _random;
    private readonly double _length;
    private readonly double _time;
    private readonly bool _planar;

    private ImperfectWorld(Random random, Imperfection faults)
    {
        _random = random;
        var scale = Between(0.2, 1.4);
        _length = faults.HasFlag(Imperfection.Scaled) ? scale : 1;
        _time = Math.Sqrt(_length);
        _planar = random.Next(2) == 0;
    }

    /// <summary>So many different imperfections, drawn evenly.</summary>
    public static Imperfection Any(int count, Random random) =>
        Enum.GetValues<Imperfection>()
            .Skip(1)
            .OrderBy(_ => random.Next())
            .Take(count)
            .Aggregate((all, one) => all | one);

    /// <summary>The same random numbers give the same course, whichever imperfections are asked for.</summary>
    public static Scenario Draw(Random random, Imperfection faults) => new ImperfectWorld(random, faults).Draw(faults);

    private Scenario Draw(Imperfection faults)
    {
        var speed = Between(0.45, 0.8) * _time;
        var approach = Between(1, 1.5) * _length;
        var landing = Between(1, 1.5) * _length;
        Segment[] course = [.. Enumerable.Range(0, 5).SelectMany(_ => Feature())];
        var drop = Only(Imperfection.BlindDrop, Between(0.04, 0.15) * _length);
        var shift = Only(Imperfection.MapShifted, Sign() * Between(0.015, 0.04) * _length);
        var terrain = Profile.FromSegments([Flat(approach), Stairs(1, -drop, landing), .. course]);
        var map = Profile.FromSegments([Flat(approach + landing + shift), .. course]);

        var robot = Robot(faults.HasFlag(Imperfection.WeakDrives));
        var steady = Only(Imperfection.SteadyForce, Between(0.03, 0.08) * robot.Mass * Physics.Gravity) * Direction();
        var shove = Only(Imperfection.Shove, 4 * robot.Mass) * Direction();
        var shovedAt = Between(approach + landing, terrain.Max.X) / speed;
        var sensors = new Sensors
        {
            PositionNoise = 0.002 * _length,
            VelocityNoise = Between(0.02, 0.06) * _time,
            Delay = Between(0, 0.015) * _time,
        };
        var heading = Between(-15, 15);
        var bias = Only(Imperfection.VelocityBias, Between(0.01, 0.03) * _time) * Direction();
        return new()
        {
            Duration = 1.5 * terrain.Max.X / speed + 2 * _time,
            Robot = robot,
            Gait = new()
            {
                Speed = speed,
                Height = _length,
                SingleSupportDuration = 0.4 * _time,
                DoubleSupportDuration = 0.1 * _time,
                StepWidth = _planar ? 0 : 0.25 * _length,
            },
            Start = new() { HeadingDeg = _planar ? 0 : heading },
            Terrain = new()
            {
                Surface = terrain,
                Noise = 0.01 * _length,
                NoiseSpacing = 0.05 * _length,
                Friction = 1.2,
            },
            Map = new() { Surface = map },
            Sensors = (faults.HasFlag(Imperfection.PoorSensors) ? sensors : new()) with { VelocityBias = bias },
            Pushes =
            [
                new() { Duration = Require.TimeMax, Force = steady },
                new()
                {
                    Time = shovedAt,
                    Duration = 0.1 * _time,
                    Force = shove,
                },
            ],
        };

        double Only(Imperfection fault, double size) => faults.HasFlag(fault) ? size : 0;
    }

    /// <summary>The default robot at this size, with springs that sag and damp in proportion.</summary>
    private Robot Robot(bool weak)
    {
        var usual = new Robot();
        var bulk = Math.Pow(_length, Between(2, 3));
        var weakInput = Between(80, 200);
        var weakSpeed = Between(3.5, 5);
        return new()
        {
            Mass = usual.Mass * bulk,
            Stiffness = usual.Stiffness * bulk / _length,
            Damping = usual.Damping * bulk / _time,
            LegMin = usual.LegMin * _length,
            LegMax = usual.LegMax * _length,
            InputMax = weak ? weakInput : usual.InputMax,
            FootSpeedMax = (weak ? weakSpeed : usual.FootSpeedMax) * _time,
        };
    }

    /// <summary>A ramp to 27°, a wave to 32° or two to five stairs to 19 cm, and half the time a landing.</summary>
    private IEnumerable<Segment> Feature()
    {
        var wavelength = Between(1.5, 3) * _length;
        yield return _random.Next(4) switch
        {
            0 => new Segment.Ramp { Length = Between(0.4, 1.5) * _length, SlopeDeg = Between(-27, 27) },
            1 => Wave(wavelength, Sign() * Between(0.05, 0.2) * wavelength, wavelength),
            _ => Stairs(_random.Next(2, 6), Sign() * Between(0.08, 0.19) * _length, Between(0.25, 0.36) * _length),
        };

        if (_random.Next(2) == 0)
        {
            yield return Flat(Between(0.2, 1) * _length);
        }
    }

    private Vec3 Direction()
    {
        var angle = Between(0, Math.Tau);
        return _planar ? new(Math.Sign(Math.Cos(angle)), 0, 0) : Frame.At(angle).Forward;
    }

    private double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    private int Sign() => 2 * _random.Next(2) - 1;
}
