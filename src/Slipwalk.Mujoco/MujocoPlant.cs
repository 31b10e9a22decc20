namespace Slipwalk.Mujoco;

/// <summary>
/// A robot in MuJoCo. Its world holds only the ground around the robot, in coordinates that count from there, and is
/// built anew when the robot nears the edge. So a walk may be of any length, and anywhere.
/// </summary>
internal sealed class MujocoPlant : IRobotPlant
{
    /// <summary>How far the base may go before the ground is built anew, as a share of the robot's radius.</summary>
    private const double RoamShare = 0.5;

    /// <summary>The time at which each step begins on MuJoCo's clock, s. A reset puts the clock back to zero.</summary>
    private const double ClockStart = 1;

    /// <summary>MuJoCo's limit on any position, beyond which its next step would reset.</summary>
    private const double PositionMax = 1e10;

    private readonly MujocoLibrary _library;
    private readonly PlantSetup _setup;
    private readonly SoleCutter _cutter;
    private readonly double _radius;
    private readonly double[] _positions;
    private readonly double[] _velocities;
    private readonly double[] _wrenches;
    private Vec3 _origin;
    private double _roam;
    private long _steps;

    public MujocoPlant(MujocoLibrary library, PlantSetup setup)
    {
        _library = library;
        _setup = setup;
        _cutter = new(setup);
        _radius = Radius(setup.Model.Parts);
        _positions = [.. setup.Pose];
        _velocities = new double[setup.Model.VelocityCount];
        _wrenches = new double[MujocoWorld.WrenchCount(setup.Model)];
        World = Build();
    }

    public ReadOnlySpan<double> Positions => _positions;

    public ReadOnlySpan<double> Velocities => _velocities;

    public MujocoWorld World { get; private set; }

    private Vec3 Base
    {
        get => new(_positions[0], _positions[1], _positions[2]);
        set => (_positions[0], _positions[1], _positions[2]) = value;
    }

    public void Advance(ReadOnlySpan<double> torques, Vec3 push, Vec3 moment = default)
    {
        if ((Base - _origin).Horizontal.Length > _roam)
        {
            World.Dispose();
            World = Build();
        }

        Hold(torques, push, moment);
        Span<double> clock = [ClockStart];
        World.Write(MujocoPart.Time, clock);
        World.Call(_library.Step);
        World.Read(MujocoPart.Time, clock);
        World.Read(MujocoPart.Positions, _positions);
        World.Read(MujocoPart.Velocities, _velocities);
        _steps++;
        RequireSound(wasReset: clock[0] < ClockStart);
        Base += _origin;
    }

    public void Dispose() => World.Dispose();

    /// <summary>A distance from the base's origin beyond which no shape lies in any pose, m.</summary>
    private static double Radius(RobotParts parts)
    {
        var reach = new double[parts.Bodies.Count];
        for (var i = 1; i < reach.Length; i++)
        {
            var swing = parts.Joints.Where(joint => joint.Body == i).Sum(Travel);
            reach[i] = reach[parts.Bodies[i].Parent] + parts.Bodies[i].Pose.Position.Length + swing;
        }

        var shapes = parts.Shapes.Select(shape => reach[shape.Body] + shape.Pose.Position.Length + shape.Size.Length);
        return shapes.Concat(reach).Max();
    }

    /// <summary>How far a joint can move its body's origin, m. An endless slide is given a metre.</summary>
    private static double Travel(Joint joint)
    {
        var slide = Math.Max(joint.Max - joint.Reference, joint.Reference - joint.Min);
        return joint.Kind != JointKind.Slide ? 2 * joint.Anchor.Length : double.IsFinite(slide) ? slide : 1;
    }

    private void Hold(ReadOnlySpan<double> torques, Vec3 push, Vec3 moment)
    {
        // The world's six numbers come before the base's.
        (_wrenches[6], _wrenches[7], _wrenches[8]) = push;
        (_wrenches[9], _wrenches[10], _wrenches[11]) = moment;
        World.Write(MujocoPart.Controls, torques[.._setup.Model.MotorNames.Count]);
        World.Write(MujocoPart.Wrenches, _wrenches);
    }

    private void RequireSound(bool wasReset)
    {
        var message = MujocoMessages.Take();
        var time = _steps * _setup.Step;
        var isSound = Array.TrueForAll(_positions, position => Math.Abs(position) < PositionMax)
            && Array.TrueForAll(_velocities, speed => Math.Abs(speed) < IRobotPlant.SpeedMax);
        if (wasReset || !isSound)
        {
            throw SimulationException.Unstable("MuJoCo", time);
        }

        if (message is not null)
        {
            throw new SimulationException(Invariant($"MuJoCo failed at t = {time:0.####} s: {message}"));
        }
    }

    /// <summary>Makes the world around the robot as it is now.</summary>
    private MujocoWorld Build()
    {
        var place = Base;
        _origin = place with { Z = _setup.Ground.Height(place.X, place.Y) };
        _roam = _setup.Ground.IsLevel ? double.PositiveInfinity : RoamShare * _radius;
        var world = Compile(new(_setup.Ground, _origin, (1 + RoamShare) * _radius));

        Base = place - _origin;
        world.Write(MujocoPart.Positions, _positions);
        world.Write(MujocoPart.Velocities, _velocities);
        Base = place;

        // The compiler's warnings are about a model that it has accepted.
        _ = MujocoMessages.Take();
        return world;
    }

    /// <summary>Hands the model over in files: the struct for files in memory differs between versions.</summary>
    private MujocoWorld Compile(MujocoGround ground)
    {
        var folder = Directory.CreateTempSubdirectory("slipwalk-");
        try
        {
            var path = Path.Combine(folder.FullName, "world.xml");
            var document = new MujocoDocument(_setup, _library.IsLegacy);
            var (sections, cell) = ground.Write(folder.FullName);
            document.Write([.. _cutter.Shapes(cell)], sections).Save(path);
            return new(_library, path, _setup.Model);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
