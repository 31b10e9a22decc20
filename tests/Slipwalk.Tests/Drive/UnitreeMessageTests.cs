using System.Runtime.InteropServices;
using Slipwalk.Drive;
using Slipwalk.Files;
using Slipwalk.Unitree;

namespace Slipwalk.Tests;

public sealed class UnitreeMessageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>
    /// The sizes and CRCs are those of unitree_sdk2_python at 37116c5, for the same fields and for zeros.
    /// </summary>
    [Theory]
    [InlineData(true, true, 2092, 0x1A9AAF43, 0xD64BB04A)]
    [InlineData(true, false, 1004, 0x36AAF62F, 0xFE172F9F)]
    [InlineData(false, true, 1180, 0x2EBB2B27, 0x85F11EA6)]
    [InlineData(false, false, 812, 0xA6247C30, 0x4B5A4880)]
    public void AMessageHasTheMakersLayoutAndCrc(bool isHg, bool isState, int size, uint crc, uint crcOfZeros)
    {
        var family = isHg ? Family.Hg : Family.Go;
        var type = isState ? family.State : family.Command;

        Assert.Equal((size, crc, crcOfZeros), (type.Size, Crc.In(Patterns.Message(type)), Crc.Of(new byte[size])));
    }

    [Theory]
    [InlineData("G1", "0 1 2 3 4 5 6 7 8 9 10 11 12 15 18 22 25")]
    [InlineData("H1-2", "0 2 1 3 4 5 6 8 7 9 10 11 12 13 16 20 23")]
    [InlineData("H1", "7 3 4 5 10 8 0 1 2 11 6 16 19 12 15")]
    public void MotorsFindTheirSlotsByTheirJointsNames(string name, string slots)
    {
        var robot = Robot(name).Robot;

        Assert.Equal((name, slots), (robot.Name, string.Join(' ', robot.Slots)));
    }

    [Theory]
    [InlineData("G1", 4, 28, new byte[] { 0, 5 }, 1)]
    [InlineData("H1", 24, 36, new byte[] { 0xFE, 0xEF, 0xFF }, 0x0A)]
    public void ACommandHasItsHeadItsModesAndItsNumbersInTheirPlaces(
        string name, int first, int stride, byte[] head, byte kneeMode)
    {
        var (robot, model) = Robot(name);
        var (codec, command) = (new Codec(robot), new CommandBuffer(model.MotorNames.Count));
        var (state, message) = (new byte[robot.Family.State.Size], new byte[robot.Family.Command.Size]);
        (command.Position[3], command.Velocity[3], command.Torque[3], command.Kp[3], command.Kd[3]) = (1, 2, 3, 4, 5);
        codec.WriteState(new(model), state);

        codec.WriteCommand(command.Command, state, message);

        var knee = message.AsSpan(first + stride * robot.Slots[3]);
        Assert.Equal(head, message[..head.Length]);
        Assert.Equal([1, 2, 3, 4, 5], MemoryMarshal.Cast<byte, float>(knee)[1..6].ToArray());
        Assert.Equal((kneeMode, 1), (knee[0], message[first + stride * robot.Slots[4]]));

        var taken = new CommandBuffer(model.MotorNames.Count);
        Assert.True(codec.ReadCommand(message, state, taken));
        Assert.Equal(command.Numbers, taken.Numbers);
        message[100] ^= 1;
        Assert.False(codec.ReadCommand(message, state, taken));
        message[1] ^= 1;
        Crc.Seal(message);
        Assert.False(codec.ReadCommand(message, state, taken));
    }

    [Theory]
    [InlineData("G1", 12, 16, 72, 56, 2032)]
    [InlineData("H1", 1100, 24, 80, 48, 1104)]
    public void AStateIsReadFromItsPlacesAndItsClockSurvivesAWrap(
        string name, int tick, int imu, int first, int stride, int remote)
    {
        var (robot, model) = Robot(name);
        var (codec, state, message) = (new Codec(robot), new WireState(model), Patterns.Message(robot.Family.State));
        var words = MemoryMarshal.Cast<byte, float>(message.AsSpan());
        (words[remote / 4 + 1], words[remote / 4 + 2], words[remote / 4 + 5]) = (0.25f, -0.5f, 1);
        (message[remote + 2], message[remote + 3]) = (1 << 2, 1 << 1);

        foreach (var time in new[] { uint.MaxValue, 1u })
        {
            BitConverter.TryWriteBytes(message.AsSpan(tick), time);
            codec.ReadState(message, state);
        }

        var knee = words[((first + stride * robot.Slots[3]) / 4)..];
        Assert.Equal(words.Slice(imu / 4, 10).ToArray(), state.Imu.ToArray());
        Assert.Equal((knee[1], knee[2], knee[4]), (state.Position[3], state.Velocity[3], state.Torque[3]));
        Assert.Equal((0.002, new Remote(Buttons.Rise | Buttons.Stand, 1, -0.25, 0.5)), (state.Clock, state.Remote));
    }

    [Fact]
    public void ARobotWithOtherMotorsThanTheModelDoesNotFit()
    {
        var robot = Robot("H1-2").Robot;
        var isLive = Enumerable.Range(0, 35).Select(robot.Slots.Contains).ToArray();
        Assert.Empty(robot.Misfits(isLive));

        (isLive[3], isLive[14], isLive[28]) = (false, true, true);

        Assert.Equal(
            [
                "The model has motors that the robot does not report: left_knee.",
                "The robot has motors that the model lacks: left_shoulder_roll, slot 28.",
            ],
            robot.Misfits(isLive));
    }

    private (UnitreeRobot Robot, RobotModel Model) Robot(string name)
    {
        var scenario = ScenarioFile.Load(UnitreeModels.Write(_scratch.Root, name));
        return (new(scenario.Robot, scenario.Gait), scenario.Robot.Model!);
    }
}
