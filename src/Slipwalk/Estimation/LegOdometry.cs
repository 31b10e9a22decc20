namespace Slipwalk;

/// <summary>
/// Turns the encoders and the gyro into every link's pose and motion. Joints without an encoder are found by closing
/// the loops. All is in the base's own frame, and velocities are those seen from a point that moves with the IMU and
/// does not turn. So nothing here depends on the estimate of the base.
/// </summary>
internal sealed class LegOdometry
{
    /// <summary>
    /// The links are not posed again after a step that changes the loops' joints by less than this in all, rad.
    /// </summary>
    private const double ClosedStep = 0.01;

    /// <summary>The most such steps in a tick. Only the first reading and an impact need more than one.</summary>
    private const int StepsMax = 16;

    /// <summary>No step changes them by more in all, rad. A longer one may flip a linkage over.</summary>
    private const double StepMax = 0.5;

    private readonly Tree _tree;
    private readonly Mount _imu;
    private readonly (int Position, int Dof)[] _encoders;
    private readonly double[] _step;
    private readonly bool _hasLoops;

    public LegOdometry(Biped biped, Site imu)
    {
        _tree = biped.Skeleton.Tree;
        var model = _tree.Model;
        _imu = _tree.MountOf(imu);
        _encoders = model.EncoderIndices();
        _step = new double[model.VelocityCount];
        _hasLoops = biped.Skeleton.Drivetrain.Groups.Length > 0;
        Kinematics = new(_tree);
        Gearing = new(biped.Skeleton, Kinematics);
        Positions = [0, 0, 0, 1, 0, 0, 0, .. biped.StandingPose.AsSpan(Tree.BasePositions)];
        Velocities = new double[model.VelocityCount];

        // An upper body that comes after the legs and the IMU need not be posed.
        var last = Enumerable.Range(0, _tree.Links.Length).Last(link =>
            _hasLoops || link == _imu.Link || biped.Skeleton.Legs.Any(leg => _tree.Carries(leg.Chain[0], link)));
        Motions = new Spatial[last + 1];
    }

    public Kinematics Kinematics { get; }

    public LoopClosureJacobian Gearing { get; }

    /// <summary>q, with the base at the origin.</summary>
    public double[] Positions { get; }

    /// <summary>v, with the base still.</summary>
    public double[] Velocities { get; }

    /// <summary>Each link's velocity, up to the last that matters. The IMU's own point has none.</summary>
    public Spatial[] Motions { get; }

    /// <summary>The IMU's frame.</summary>
    public Pose Imu { get; private set; }

    /// <summary>Takes the encoders, a tick after the last ones, and the gyro without its bias.</summary>
    public void Update(ReadOnlySpan<double> position, ReadOnlySpan<double> velocity, Vec3 gyro, double tick)
    {
        if (_hasLoops)
        {
            // The joints without encoders begin where their last velocities take them.
            _tree.Integrate(Positions, Velocities, tick);
        }

        for (var i = 0; i < _encoders.Length; i++)
        {
            Positions[_encoders[i].Position] = position[i];
            Velocities[_encoders[i].Dof] = velocity[i];
        }

        CloseLoops();
        Imu = Kinematics.PoseOf(_imu);
        Kinematics.Sum(Velocities, Motions);

        // The base moves so that the IMU turns as the gyro says, on the spot.
        var carrier = Spatial.Turning(Imu.Position, Imu.Rotation * gyro) - Motions[_imu.Link];
        foreach (ref var motion in Motions.AsSpan())
        {
            motion += carrier;
        }
    }

    private void CloseLoops()
    {
        var change = double.PositiveInfinity;
        for (var i = 0; i < StepsMax && change > ClosedStep; i++)
        {
            Kinematics.Place(Positions, Motions.Length);
            Gearing.Place(Positions);
            change = Gearing.WriteClosingStep(_step);
            if (_hasLoops)
            {
                _tree.Integrate(Positions, _step, Math.Min(StepMax / change, 1));
            }
        }

        Gearing.CloseVelocities(Velocities);
    }
}
