namespace Slipwalk;

/// <summary>Room for the five numbers of each motor's <see cref="JointCommand"/>.</summary>
internal sealed class CommandBuffer(int motors)
{
    /// <summary>The position, the velocity, kp, kd and the torque.</summary>
    public const int Parts = 5;

    /// <summary>The parts, one after another.</summary>
    public double[] Numbers { get; } = new double[Parts * motors];

    public Span<double> Position => Part(0);

    public Span<double> Velocity => Part(1);

    public Span<double> Kp => Part(2);

    public Span<double> Kd => Part(3);

    public Span<double> Torque => Part(4);

    /// <summary>A view of the numbers, without a status.</summary>
    public JointCommand Command =>
        new() { Position = Position, Velocity = Velocity, Kp = Kp, Kd = Kd, Torque = Torque };

    /// <summary>Copies a command that has all its numbers.</summary>
    public void Take(in JointCommand command)
    {
        command.Position.CopyTo(Position);
        command.Velocity.CopyTo(Velocity);
        command.Kp.CopyTo(Kp);
        command.Kd.CopyTo(Kd);
        command.Torque.CopyTo(Torque);
    }

    private Span<double> Part(int index) => Numbers.AsSpan(index * motors, motors);
}
