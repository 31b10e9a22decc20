namespace Slipwalk;

/// <summary>A leg on the ground, as the controller's model of the robot has it.</summary>
internal struct StanceLeg
{
    /// <summary>n = (P - f) / r.</summary>
    public Vec3 Axis;

    /// <summary>n' = (V - r' n) / r.</summary>
    public Vec3 AxisRate;

    /// <summary>F = K (L - r) + D (L' - r'), N.</summary>
    public double Force;

    /// <summary>f in F' = f + D τ: f = K (L' - r') - D (n · a + n' · V), N/s.</summary>
    public double Drift;

    /// <summary>Sets everything but the term of <see cref="Drift"/> that needs the acceleration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Measure(Robot robot, Vec3 position, Vec3 velocity, in LegState leg)
    {
        var line = position - leg.Foot;
        var length = line.Length;
        var inverse = 1 / length;
        Axis = inverse * line;
        var lengthRate = Axis.Dot(velocity);
        AxisRate = inverse * (velocity - lengthRate * Axis);
        Force = robot.Stiffness * (leg.RestLength - length) + robot.Damping * (leg.RestRate - lengthRate);
        Drift = robot.Stiffness * (leg.RestRate - lengthRate) - robot.Damping * AxisRate.Dot(velocity);
    }
}

/// <summary>
/// The legs on the ground and what they do to the mass. In single support the trailing leg is all zeros.
/// </summary>
internal struct Support
{
    /// <summary>A spring that carries more than this share of the weight is on the ground.</summary>
    private const double LoadedShare = 0.25;

    public StanceLeg Lead;
    public StanceLeg Trail;

    /// <summary>a = P'' = Σ F n / m + g.</summary>
    public Vec3 Acceleration;

    /// <summary>
    /// Whether a foot is down. A trailing leg that is still loaded has not lifted, whatever its switch says.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDown(Robot robot, in Observation observation, Side side, bool trailing) =>
        observation.Leg(side).Contact || (trailing && IsLoaded(robot, observation, side));

    /// <summary>Fills in both legs. The gravity is the one that the model should assume, m/s².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Measure(
        Robot robot, Vec3 position, Vec3 velocity, in LegState lead, in LegState trail, bool isDouble, double gravity)
    {
        Lead.Measure(robot, position, velocity, lead);
        if (isDouble)
        {
            Trail.Measure(robot, position, velocity, trail);
        }
        else
        {
            Trail = default;
        }

        Acceleration = 1 / robot.Mass * (Lead.Force * Lead.Axis + Trail.Force * Trail.Axis) - new Vec3(0, 0, gravity);
        Lead.Drift -= robot.Damping * Lead.Axis.Dot(Acceleration);
        Trail.Drift -= robot.Damping * Trail.Axis.Dot(Acceleration);
    }

    private static bool IsLoaded(Robot robot, in Observation observation, Side side)
    {
        var model = default(StanceLeg);
        model.Measure(robot, observation.Position, observation.Velocity, observation.Leg(side));
        return model.Force > LoadedShare * robot.Mass * Physics.Gravity;
    }
}
