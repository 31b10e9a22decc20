namespace Slipwalk;

/// <summary>A drive's stiffness, N m/rad, and its damping, N m s/rad.</summary>
internal readonly record struct Impedance(double Kp, double Kd);

/// <summary>
/// Each motor's gains, in the air and under a load. They follow from the robot's weight and height, and are cut to what
/// a sampled loop can bear: kd T / I and kp T² / I must stay small for a joint of inertia I.
/// </summary>
internal sealed class DriveGains
{
    /// <summary>T, the slowest loop that a drive is taken to have, s. Real ones run at several kHz.</summary>
    private const double LoopPeriod = 0.002;

    /// <summary>
    /// The greatest kd T / I and kp T² / I. The loop is stable while twice the first and the second are under 4.
    /// </summary>
    private const double DampingMax = 1.6, StiffnessMax = 0.25;

    /// <summary>
    /// The stiffness of legs that hold a pose, in m g h. Ankles, knees and hips yield in series, and two legs must
    /// still be stiffer than gravity, which tips the robot with 1.
    /// </summary>
    private const double PosedStiffness = 1.6;

    public DriveGains(Biped biped, DriveTuning tuning)
    {
        var (model, lambda) = (biped.Skeleton.Model, Physics.Lambda(biped.Height));
        var unit = model.Mass * Physics.Gravity * biped.Height;
        var inertias = Inertias(biped);
        Free = Gains(new(tuning.SwingStiffness, tuning.SwingDamping), new(tuning.AnkleStiffness, tuning.AnkleDamping));
        Loaded = Gains(new(tuning.StanceStiffness, tuning.StanceDamping), new(0, tuning.AnkleDamping));
        Posed = Gains(new(PosedStiffness, tuning.StanceDamping), new(PosedStiffness, tuning.AnkleDamping));

        Impedance[] Gains(Impedance leg, Impedance ankle) => [.. model.Parts.Motors.Zip(inertias, (motor, inertia) =>
        {
            var (scale, (kp, kd)) = biped.Legs.AnkleJoints.Contains(motor.Joint) ? (unit, ankle)
                : biped.Skeleton.IsLegMotor(motor.Joint) ? (unit, leg)
                : (motor.Strength, new(tuning.UpperStiffness, tuning.UpperDamping));
            return new Impedance(
                Math.Min(scale * kp, StiffnessMax * inertia / (LoopPeriod * LoopPeriod)),
                Math.Min(scale * kd / lambda, DampingMax * inertia / LoopPeriod));
        })];
    }

    /// <summary>For each motor, while its leg swings.</summary>
    public Impedance[] Free { get; }

    /// <summary>For each motor, while its leg carries the robot.</summary>
    public Impedance[] Loaded { get; }

    /// <summary>
    /// For each motor, while the robot is held in a pose. An ankle has only its usual damping, since more makes a
    /// hanging foot ring where the drive's loop is late.
    /// </summary>
    public Impedance[] Posed { get; }

    /// <summary>
    /// Each motor's inertia with every other joint free, 1 / (M⁻¹)_jj, over the sum of its correlations with all the
    /// motors. By Gershgorin's theorem their loops are then stable together.
    /// </summary>
    private static double[] Inertias(Biped biped)
    {
        var model = biped.Skeleton.Model;
        var dynamics = new Dynamics(new(biped.Skeleton.Tree));
        dynamics.Update(biped.StandingPose, new double[model.VelocityCount]);
        Cholesky.Factor(dynamics.MassMatrix, dynamics.Size);
        int[] dofs = [.. model.Parts.Motors.Select(motor => model.VelocityOf(motor.Joint))];
        var inverse = dofs.ToDictionary(dof => dof, ColumnOfInverse);
        return [.. dofs.Select(j => 1 / (inverse[j][j] * dofs.Sum(k => Correlation(j, k))))];

        double Correlation(int j, int k) => Math.Abs(inverse[j][k]) / Math.Sqrt(inverse[j][j] * inverse[k][k]);

        double[] ColumnOfInverse(int dof)
        {
            var column = new double[dynamics.Size];
            column[dof] = 1;
            Cholesky.Solve(dynamics.MassMatrix, column);
            return column;
        }
    }
}
