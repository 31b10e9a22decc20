using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Slipwalk.Unitree;

/// <summary>Moves a model's numbers into and out of a robot's messages, without allocating.</summary>
internal sealed class Codec(UnitreeRobot robot)
{
    /// <summary>The words of a motor's state, after its mode.</summary>
    private const int Q = 1, Dq = 2, TauEst = 4;

    /// <summary>The further words of its command.</summary>
    private const int Tau = 3, Kp = 4, Kd = 5;

    /// <summary>The clock's ticks in a second.</summary>
    private const double TickRate = 1000;

    /// <summary>The mode_machine that a stand-in reports. It is not 0, so a command must really echo it.</summary>
    private const byte StandInMachine = 5;

    private readonly Family _family = robot.Family;
    private uint? _lastTick;
    private long _ticks;

    /// <summary>Takes a state's numbers, its remote, and its clock, which may have wrapped.</summary>
    public void ReadState(Span<byte> message, WireState state)
    {
        Words(message, _family.Imu)[..WireState.ImuLength].CopyTo(state.Imu);
        for (var i = 0; i < robot.Slots.Length; i++)
        {
            var motor = Words(message, _family.MotorStates[robot.Slots[i]]);
            (state.Position[i], state.Velocity[i], state.Torque[i]) = (motor[Q], motor[Dq], motor[TauEst]);
        }

        var tick = BinaryPrimitives.ReadUInt32LittleEndian(message[_family.Tick..]);
        _ticks += unchecked((int)(tick - (_lastTick ?? tick)));
        (_lastTick, state.Clock, state.Remote) = (tick, _ticks / TickRate, RemoteBytes.Read(message[_family.Remote..]));
    }

    public void WriteState(WireState state, Span<byte> message)
    {
        state.Imu.CopyTo(Words(message, _family.Imu));
        for (var i = 0; i < robot.Slots.Length; i++)
        {
            var at = _family.MotorStates[robot.Slots[i]];
            var motor = Words(message, at);
            message[at] = _family.ModeOf(robot.Slots[i]);
            (motor[Q], motor[Dq], motor[TauEst]) = (state.Position[i], state.Velocity[i], state.Torque[i]);
        }

        if (_family.Machine is { } machine)
        {
            message[machine] = StandInMachine;
        }

        BinaryPrimitives.WriteUInt32LittleEndian(message[_family.Tick..], (uint)Math.Round(TickRate * state.Clock));
        RemoteBytes.Write(state.Remote, message[_family.Remote..]);
        Crc.Seal(message);
    }

    /// <summary>Whether a slot of a state has a motor in it, which shows in its mode or in any number.</summary>
    public bool IsLive(Span<byte> message, int slot)
    {
        var motor = Words(message, _family.MotorStates[slot]);
        return message[_family.MotorStates[slot]] != 0 || motor[Q] != 0 || motor[Dq] != 0 || motor[TauEst] != 0;
    }

    /// <summary>Writes a command for the robot that sent a state. Slots without a motor stay disabled.</summary>
    public void WriteCommand(in JointCommand command, ReadOnlySpan<byte> state, Span<byte> message)
    {
        _family.WriteHead(state, message);
        for (var i = 0; i < robot.Slots.Length; i++)
        {
            var at = _family.MotorCommands[robot.Slots[i]];
            message[at] = _family.ModeOf(robot.Slots[i]);
            WireState.Narrow(
                [command.Position[i], command.Velocity[i], command.Torque[i], command.Kp[i], command.Kd[i]],
                Words(message, at)[Q..]);
        }

        Crc.Seal(message);
    }

    /// <summary>
    /// Reads a command as the robot that sent a state would. Returns false if its CRC or its head is wrong. A motor
    /// that is not enabled is slack.
    /// </summary>
    public bool ReadCommand(Span<byte> message, ReadOnlySpan<byte> state, CommandBuffer command)
    {
        Span<byte> head = [message[0], message[1], message[2]];
        _family.WriteHead(state, head);
        if (Crc.In(message) != Crc.Of(message) || !message.StartsWith(head))
        {
            return false;
        }

        for (var i = 0; i < robot.Slots.Length; i++)
        {
            var at = _family.MotorCommands[robot.Slots[i]];
            var motor = Words(message, at);
            (command.Position[i], command.Velocity[i]) = (motor[Q], motor[Dq]);
            (command.Torque[i], command.Kp[i], command.Kd[i]) =
                message[at] == _family.ModeOf(robot.Slots[i]) ? (motor[Tau], motor[Kp], motor[Kd]) : (0, 0, 0);
        }

        return true;
    }

    private static Span<float> Words(Span<byte> message, int offset) =>
        MemoryMarshal.Cast<byte, float>(message[offset..]);
}
