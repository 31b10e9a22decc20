namespace Slipwalk;

/// <summary>
/// Stands in the estimator's place for a robot that is told its state. It checks that state, keeps the time, and turns
/// each foot's switch into a force.
/// </summary>
internal sealed class GivenState
{
    private readonly RobotModel _model;
    private readonly int[] _quaternions;
    private readonly int[] _speeds;
    private TickClock _clock;

    public GivenState(RobotModel model, double controlRate)
    {
        (_model, _clock) = (model, new(1 / controlRate));
        var driven = model.Parts.Motors.Select(motor => model.VelocityOf(motor.Joint));
        _speeds = [.. Enumerable.Range(0, Tree.BaseDofs), .. driven];
        _quaternions =
        [
            .. model.Parts.Joints.Index().Where(joint => !joint.Item.IsScalar)
                .Select(joint => model.PositionOf(joint.Index) + joint.Item.PositionCount - 4),
        ];
    }

    public TickClock Clock => _clock;

    /// <summary>On the left foot and the right, N. A closed switch counts as the whole weight.</summary>
    public Vec3[] Forces { get; } = new Vec3[2];

    /// <summary>Takes one state, as <see cref="StateEstimator.Update"/> takes a reading.</summary>
    /// <exception cref="ArgumentException">The state has another length than the model's.</exception>
    public ControlStatus Update(in RobotState state)
    {
        if (state.Positions.Length != _model.PositionCount || state.Velocities.Length != _model.VelocityCount)
        {
            var wanted = $"{_model.PositionCount} positions and {_model.VelocityCount} velocities";
            var given = $"{state.Positions.Length} and {state.Velocities.Length}";
            throw new ArgumentException($"The model has {wanted}, but the state has {given}.", nameof(state));
        }

        if (!IsPlausible(state))
        {
            return ControlStatus.BadObservation;
        }

        var weight = _model.Mass * Physics.Gravity * Vec3.UnitZ;
        (Forces[0], Forces[1]) = (state.LeftContact ? weight : default, state.RightContact ? weight : default);
        return _clock.Advance(state.Time);
    }

    private bool IsPlausible(in RobotState state)
    {
        var size = Math.Abs(state.Time) + Plausible.Size(state.Positions) + Plausible.Size(state.Velocities);
        var isPlausible = size < Plausible.SizeMax;
        foreach (var at in _quaternions)
        {
            isPlausible &= Plausible.IsQuaternion(state.Positions.Slice(at, 4));
        }

        foreach (var dof in _speeds)
        {
            isPlausible &= Plausible.IsSpeed(state.Velocities[dof]);
        }

        return isPlausible;
    }
}
