namespace Slipwalk.Unitree;

/// <summary>
/// The low-level messages of one of Unitree's two families, with the offsets of the fields that are used. They follow
/// the IDL of unitree_sdk2_python at 37116c5. Both end in their CRC.
/// </summary>
internal sealed record Family
{
    public const string StateTopic = "rt/lowstate", CommandTopic = "rt/lowcmd";

    /// <summary>G1 and H1-2.</summary>
    public static Family Hg { get; } = MakeHg();

    /// <summary>H1.</summary>
    public static Family Go { get; } = MakeGo();

    public required MessageType State { get; init; }

    public required MessageType Command { get; init; }

    /// <summary>In a state: the quaternion, the gyro and the accelerometer.</summary>
    public required int Imu { get; init; }

    /// <summary>In a state, for each slot: its mode in a word, and q, dq, ddq and tau_est.</summary>
    public required int[] MotorStates { get; init; }

    /// <summary>In a state: its clock, ms.</summary>
    public required int Tick { get; init; }

    /// <summary>In a state: the remote's 40 bytes.</summary>
    public required int Remote { get; init; }

    /// <summary>In a state: mode_machine, if it has one.</summary>
    public int? Machine { get; init; }

    /// <summary>In a command, for each slot: its mode in a word, and q, dq, tau, kp and kd.</summary>
    public required int[] MotorCommands { get; init; }

    /// <summary>Writes what a command must begin with, for a robot that sent a state.</summary>
    public void WriteHead(ReadOnlySpan<byte> state, Span<byte> command)
    {
        // A mode_pr of 0 addresses an ankle by its pitch and roll, and not by its two motors.
        ReadOnlySpan<byte> head = Machine is { } at ? [0, state[at]] : [0xFE, 0xEF, 0xFF];
        head.CopyTo(command);
    }

    /// <summary>The mode that enables a slot's motor. H1's first ten are of a stronger kind.</summary>
    public byte ModeOf(int slot) => Machine is null && slot < 10 ? (byte)0x0A : (byte)1;

    private static Family MakeHg()
    {
        var (state, command) = (Named("hg", "LowState"), Named("hg", "LowCmd"));
        state.Words(2); // version
        state.Bytes(1); // mode_pr
        var (machine, tick) = (state.Bytes(1), state.Words(1));
        var imu = state.Struct(() => _ = (state.Words(13), state.Shorts(1)));
        var states = state.Structs(35, () => _ = (state.Bytes(1), state.Words(4), state.Shorts(2), state.Words(8)));
        var remote = state.Bytes(40);
        state.Words(5); // reserve, crc

        command.Bytes(2); // mode_pr, mode_machine
        var commands = command.Structs(35, () => _ = (command.Bytes(1), command.Words(6)));
        command.Words(5); // reserve, crc
        return new()
        {
            State = state,
            Command = command,
            Imu = imu,
            MotorStates = states,
            Tick = tick,
            Remote = remote,
            Machine = machine,
            MotorCommands = commands,
        };
    }

    private static Family MakeGo()
    {
        var (state, command) = (Headed(Named("go", "LowState")), Headed(Named("go", "LowCmd")));
        var imu = state.Struct(() => _ = (state.Words(13), state.Bytes(1)));
        var states = state.Structs(20, () => _ = (state.Bytes(1), state.Words(7), state.Bytes(1), state.Words(3)));
        state.Struct(() => _ = (state.Bytes(4), state.Words(1), state.Shorts(1), state.Bytes(4), state.Shorts(15)));
        state.Shorts(8); // After the battery's state: foot_force, foot_force_est
        var (tick, remote) = (state.Words(1), state.Bytes(40));
        state.Bytes(1); // bit_flag
        state.Words(1); // adc_reel
        state.Bytes(2); // temperatures
        state.Words(2); // power_v, power_a
        state.Shorts(4); // fan_frequency
        state.Words(2); // reserve, crc

        var commands = command.Structs(20, () => _ = (command.Bytes(1), command.Words(8)));
        command.Bytes(4 + 40 + 12 + 2 + 1); // bms_cmd, wireless_remote, led, fan, gpio
        command.Words(2); // reserve, crc
        return new()
        {
            State = state,
            Command = command,
            Imu = imu,
            MotorStates = states,
            Tick = tick,
            Remote = remote,
            MotorCommands = commands,
        };
    }

    private static MessageType Named(string family, string name) => new($"unitree_{family}::msg::dds_::{name}_");

    private static MessageType Headed(MessageType type)
    {
        type.Bytes(4); // head, level_flag, frame_reserve
        type.Words(4); // sn, version
        type.Shorts(1); // bandwidth
        return type;
    }
}
