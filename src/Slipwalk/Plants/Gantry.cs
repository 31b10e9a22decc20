namespace Slipwalk;

/// <summary>
/// A rope from a trolley that follows the robot, hooked to a harness on its base. The hook is above the centre of mass,
/// so a robot that hangs stays upright. A slack rope does nothing until it catches a fall.
/// </summary>
internal sealed class Gantry
{
    /// <summary>The hook's height above the standing robot's centre of mass, as a share of that centre's.</summary>
    private const double HookShare = 0.5;

    /// <summary>The whole weight stretches the rope by this share of the height.</summary>
    private const double Stretch = 0.04;

    /// <summary>
    /// The hoist lifts a standing robot by this share of the height, so that straight legs hang clear.
    /// </summary>
    private const double Lift = 0.25;

    /// <summary>Let down, the rope is slack by this share, which leaves room to walk.</summary>
    private const double Slack = 0.2;

    /// <summary>The hoist's speed, in λ h: about 13 cm/s.</summary>
    private const double HoistSpeed = 0.05;

    private readonly Pendulum _pendulum;
    private readonly Ground _ground;
    private readonly Vec3 _baseCentre;
    private readonly double _mass;
    private Vec3 _hook;
    private double _lift;

    /// <summary>Hooks a robot that stands, with a slack rope.</summary>
    public Gantry(RobotSetup setup)
    {
        var (biped, model) = (setup.Biped, setup.Plant.Model);
        var standing = new Dynamics(new(new(model)));
        standing.Update(biped.StandingPose, new double[model.VelocityCount]);
        (_pendulum, _ground, _mass, _lift) = (new(biped.Height), setup.Plant.Ground, model.Mass, -Slack);
        _hook = standing.Kinematics.Poses[0].ToLocal(standing.Centre + HookShare * biped.Height * Vec3.UnitZ);
        _baseCentre = model.Parts.Bodies[0].Centre;
    }

    /// <summary>Whether the hoist goes up, or else down.</summary>
    public bool IsUp { get; set; }

    /// <summary>The rope's share of the weight.</summary>
    public double Tension { get; private set; }

    /// <summary>Moves the hook in the base's frame, m, so that the robot hangs askew.</summary>
    public void MoveHook(Vec3 shift) => _hook += shift;

    /// <summary>Puts the hoist where it just bears a standing robot, and sends it up.</summary>
    public void TakeUp() => (_lift, IsUp) = (Stretch, true);

    /// <summary>Moves the hoist on by a step, s, and gives the wrench at the base's centre of mass.</summary>
    public Spatial Pull(Dynamics robot, double step)
    {
        var (height, lambda, pose) = (_pendulum.Height, _pendulum.Lambda, robot.Kinematics.Poses[0]);
        var most = HoistSpeed * lambda * step;
        _lift += Math.Clamp((IsUp ? Lift + Stretch : -Slack) - _lift, -most, most);

        // Rope and harness damp the whole robot's momentum. A damper on a light base alone would be unstable.
        var (centre, velocity) = robot.FindCentre();
        var hook = robot.Kinematics.Origin + pose * _hook;
        var stretched = (_ground.Height(hook.X, hook.Y) - hook.Z) / height + 1 + HookShare + _lift;
        var sinking = -velocity.Z / _pendulum.Speed;
        Tension = stretched > 0 ? Math.Max(stretched / Stretch + sinking / Math.Sqrt(Stretch), 0) : 0;

        var grip = Math.Min(Tension, 1) * lambda;
        var force = _mass * (Tension * Physics.Gravity * Vec3.UnitZ - grip * velocity.Horizontal);
        var moment = (pose.Rotation * (_hook - _baseCentre)).Cross(force) - grip * robot.Momentum.About(centre);
        return new(moment, force);
    }
}
