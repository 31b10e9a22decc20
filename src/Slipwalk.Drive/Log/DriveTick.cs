using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slipwalk.Drive;

/// <summary>
/// One tick of a drive: all that its controller was given, and what that answered. A drive and its replay both tick
/// the controller through <see cref="Answer"/>, so they cannot differ.
/// </summary>
internal sealed class DriveTick(RobotModel model)
{
    private readonly CommandBuffer _wide = new(model.MotorNames.Count);
    private Head _head;

    /// <summary>The reading's time, s.</summary>
    public double Time { get => _head.Time; set => _head.Time = value; }

    public Order Order { get => _head.Order; set => _head.Order = value; }

    public Pace Pace
    {
        get => new(_head.Speed, _head.LateralSpeed, _head.TurnRate, _head.Stands != 0);
        set => (_head.Speed, _head.LateralSpeed, _head.TurnRate, _head.Stands) =
            (value.Speed, value.LateralSpeed, value.TurnRate, value.Stands ? (byte)1 : (byte)0);
    }

    public WireState State { get; } = new(model);

    public ControlMode Mode => (ControlMode)_head.Mode;

    public StopCause StopCause => (StopCause)_head.StopCause;

    /// <summary>The numbers of a <see cref="CommandBuffer"/>, as the wire carries them.</summary>
    public float[] Command { get; } = new float[CommandBuffer.Parts * model.MotorNames.Count];

    /// <summary>Its bytes in a log: the head, the state's numbers and the command's.</summary>
    public int Size => Unsafe.SizeOf<Head>() + sizeof(float) * (State.Numbers.Length + Command.Length);

    /// <summary>Gives a controller the order, the pace and the state, and keeps its answer.</summary>
    public JointCommand Answer(OnboardController controller)
    {
        switch (Order)
        {
            case Order.Rise:
                controller.Rise();
                break;
            case Order.Stop or Order.Lost:
                controller.Stop(Order == Order.Stop ? StopCause.User : StopCause.Stale);
                break;
            case Order.Reset:
                controller.Reset(limp: true);
                break;
        }

        controller.Chain.Steer(Pace);
        var command = controller.Update(State.Reading(Time));
        _wide.Take(command);
        WireState.Narrow(_wide.Numbers, Command);
        (_head.Mode, _head.StopCause, _head.Status) = ((byte)command.Mode, (byte)command.StopCause, command.Status);
        return command;
    }

    public void Write(Span<byte> bytes)
    {
        MemoryMarshal.Write(bytes, _head);
        var numbers = MemoryMarshal.Cast<byte, float>(bytes[Unsafe.SizeOf<Head>()..]);
        State.Numbers.CopyTo(numbers);
        Command.CopyTo(numbers[State.Numbers.Length..]);
    }

    public void Read(ReadOnlySpan<byte> bytes)
    {
        _head = MemoryMarshal.Read<Head>(bytes);
        var numbers = MemoryMarshal.Cast<byte, float>(bytes[Unsafe.SizeOf<Head>()..]);
        numbers[..State.Numbers.Length].CopyTo(State.Numbers);
        numbers[State.Numbers.Length..].CopyTo(Command);
    }

    /// <summary>40 bytes, in this order.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Head
    {
        public double Time, Speed, LateralSpeed, TurnRate;
        public ControlStatus Status;
        public byte Stands;
        public Order Order;
        public byte Mode, StopCause;
    }
}
