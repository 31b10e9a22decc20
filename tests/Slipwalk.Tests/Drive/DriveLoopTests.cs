using System.Text.Json;
using Slipwalk.Drive;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class DriveLoopTests : IDisposable
{
    private const int Rate = 500;

    private readonly Scratch _scratch = new();
    private readonly DriveSetup _setup;
    private readonly HoistedRobot _robot;
    private readonly FaultyWire _wire;
    private readonly DriveLogWriter _log;
    private readonly DriveLoop _loop;

    /// <summary>The robot hangs limp.</summary>
    public DriveLoopTests()
    {
        var resolved = ScenarioDocument.Load(UnitreeModels.Write(_scratch.Root, "H1-2")).Resolve([]);
        _setup = new(resolved.Scenario, Rate, ReadingWatchdog.UsualPatience);
        _robot = new(_setup.Scenario);
        _wire = new(_robot);
        _log = DriveFolder.Begin(_scratch["drive"], resolved, _setup);
        _loop = new(_setup, _wire, _log, hasClock: true);
        _robot.Gantry.TakeUp();
    }

    private string LogPath => _scratch[$"drive/{DriveFolder.LogName}"];

    public void Dispose()
    {
        _log.Dispose();
        _wire.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void TheRemoteSteersItFromLimpToDampingAndTheLogReplaysWithAReport()
    {
        Assert.Equal(ControlMode.Limp, Hold(new(Buttons.Rise | Buttons.Walk), 1));
        Hold(default, 0.1);
        SetOff();
        Assert.Equal(ControlMode.Walking, Hold(new(Buttons.None, Forward: 0.5, Turn: 0.5), 4));
        var (x, y, _) = Vec3.Read(_robot.Truth.Positions);
        Assert.Equal(ControlMode.Standing, Hold(new(Buttons.Stand, Forward: 1), 3));
        Assert.Equal(ControlMode.Standing, Hold(new(Buttons.Reset, Forward: 1), 0.5));
        Assert.Equal(ControlMode.Damping, Hold(new(Buttons.Stop), 0.1));
        Assert.Equal(ControlMode.Limp, Hold(new(Buttons.Reset), 0.1));
        _log.Dispose();

        var replay = Scratch.Tool("replay", _scratch["drive"], "--json");

        Assert.True(x is > 0.7 and < 1.5 && y is > 0.3 and < 1.1, $"{x} {y}");
        Assert.Equal(0, replay.Code);
        Assert.Contains($"the same {_wire.Sent:N0} commands", replay.Error);
        Assert.Contains("s damping, because it was told to stop;", _scratch.Read("drive/report.html"));
        var summary = JsonDocument.Parse(replay.Output).RootElement;
        Assert.Equal(JsonValueKind.Null, summary.GetProperty("clean").ValueKind);
        Assert.Equal("none", summary.GetProperty("simulator").GetString());
        Assert.InRange(summary.GetProperty("distance").GetDouble(), 1, 2.5);
        Assert.InRange(summary.GetProperty("steps").GetInt32(), 9, 18);
        Assert.Equal(summary.GetProperty("steps").GetInt32(), _scratch.Csv("drive/steps.csv").Count);
    }

    [Fact]
    public void KeysSteerAndStopIt()
    {
        SetOff();
        Array.ForEach([.. "wwwS?"], _loop.Keypad.Type);
        Assert.Equal(0.4, _loop.Keypad.Remote.Forward);
        Hold(default, 3);
        Assert.InRange(_robot.Truth.Positions[0], 0.4, 1.1);

        _loop.Keypad.Type(' ');

        Assert.Equal((ControlMode.Damping, 0), (Hold(default, 0.002), _loop.Keypad.Remote.Forward));
    }

    [Fact]
    public void AfterBeingLiftedItStandsUntilItIsToldToGoAgain()
    {
        SetOff();
        _robot.Gantry.IsUp = true;
        Assert.Equal(ControlMode.Rising, Hold(new(Buttons.Walk, Forward: 0.5), 5));

        _robot.Gantry.IsUp = false;

        Assert.Equal(ControlMode.Standing, Hold(new(Buttons.Walk, Forward: 0.5), 7));
    }

    [Theory]
    [InlineData(nameof(Ending.Asked), StopCause.User)]
    [InlineData(nameof(Ending.Rival), StopCause.User)]
    [InlineData(nameof(Ending.LinkLost), StopCause.Stale)]
    public void EveryEndingIsInDampingWithin50MsAndReplays(string ending, StopCause cause)
    {
        SetOff();
        (_wire.HasRival, _wire.IsSilent) = (ending == nameof(Ending.Rival), ending == nameof(Ending.LinkLost));
        if (ending == nameof(Ending.Asked))
        {
            _loop.End();
        }

        // A silent link's first tick waits for the 25 ms of patience.
        Hold(default, 0.024);
        Assert.True(_wire.Brakes);
        _loop.Run();
        _log.Dispose();

        Assert.Equal((true, ending, cause), (_wire.Brakes, _loop.Ending.ToString(), _loop.Controller.Halt.Cause));
        Assert.Equal(0, Scratch.Tool("replay", _scratch["drive"], "--no-report").Code);
    }

    [Fact]
    public void AnExceptionEndsInDamping()
    {
        SetOff();
        var sent = _wire.Sent;
        _wire.Failure = new InvalidOperationException();

        Assert.Same(_wire.Failure, Assert.Throws<InvalidOperationException>(_loop.Run));

        Assert.True(_wire.Brakes && _wire.Sent > sent);
    }

    [Fact]
    public void TicksAllocateNothingInAnyMode()
    {
        Assert.Null(DryRun.Of(_setup));

        Assert.Equal(0, Allocation.Of(() =>
        {
            SetOff();
            Hold(new(Buttons.None, 0.5, 0.5, 0.5), 2);
            _wire.IsSilent = true;
            Hold(default, 0.1);
        }));
        Assert.Equal(ControlMode.Damping, _loop.Mode);
    }

    [Fact]
    public void ALogThatIsCutShortReplaysAndOneThatIsChangedSaysSo()
    {
        SetOff();
        _log.Dispose();
        var bytes = File.ReadAllBytes(LogPath);

        File.WriteAllBytes(LogPath, bytes[..^100]);
        var cut = Scratch.Tool("replay", _scratch["drive"], "--no-report");
        bytes[^2] ^= 1;
        File.WriteAllBytes(LogPath, bytes);
        var changed = Scratch.Tool("replay", _scratch["drive"], "--no-report");
        File.WriteAllBytes(LogPath, bytes[5..]);
        var headless = Scratch.Tool("replay", _scratch["drive"]);

        Assert.Equal((0, 1, 2), (cut.Code, changed.Code, headless.Code));
        Assert.Contains($"the same {_wire.Sent - 1:N0} commands", cut.Output);
        Assert.Contains($"1 of {_wire.Sent:N0} commands differ", changed.Output);
        Assert.Contains("drive.log:1: this is not the first line of a drive's log", headless.Error);
    }

    [Fact]
    public void ALogThatFailsSaysWhyAndTheDriveGoesOn()
    {
        using var log = new DriveLogWriter(new FullDisk(), _setup);
        var loop = new DriveLoop(_setup, _wire, log, hasClock: true);

        SpinWait.SpinUntil(() => !loop.Tick() || log.Failure is not null, TimeSpan.FromMinutes(1));

        Assert.Equal((true, "no space left on device"), (loop.Tick(), log.Failure));
    }

    [Theory]
    [InlineData("nothing", null)]
    [InlineData("a rival", "Something else publishes commands")]
    [InlineData("a knee in degrees", "The joint \"left_knee\" is at 40.00 rad, outside the model's range")]
    [InlineData("an IMU in g", "do not show gravity")]
    [InlineData("a slow clock", "States come at 100 Hz")]
    public void ListeningFindsWhatIsWrongAndSendsNothing(string fault, string? words)
    {
        _wire.HasRival = fault == "a rival";
        _wire.Spoil = state =>
        {
            state.Position[3] = fault == "a knee in degrees" ? 40 : state.Position[3];
            state.Imu[^1] /= fault == "an IMU in g" ? 9.81f : 1;
            state.Clock *= fault == "a slow clock" ? 5 : 1;
        };

        var survey = Survey.Of(_wire, _robot.Briefing, TimeSpan.Zero, isSimulated: true);

        Assert.Equal((words is null ? 0 : 1, 0), (survey.Faults.Count, _wire.Sent));
        Assert.All(survey.Faults, sentence => Assert.Contains(words!, sentence));
    }

    /// <summary>Rises, is let down, and begins to step on the spot.</summary>
    private void SetOff()
    {
        Hold(default, 1);
        Hold(new(Buttons.Rise), 3);
        _robot.Gantry.IsUp = false;
        Hold(default, 5);
        Hold(new(Buttons.Walk), 1);
        Assert.True(_loop.Mode == ControlMode.Walking);
    }

    private ControlMode Hold(Remote remote, double time)
    {
        _wire.Remote = remote;
        for (var tick = 0; tick < Math.Round(time * Rate); tick++)
        {
            _loop.Tick();
        }

        return _loop.Mode;
    }

    /// <summary>It takes the first line, and no more.</summary>
    private sealed class FullDisk : MemoryStream
    {
        private const int NoSpace = 28;

        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, Length == 0 ? count : throw new IOException("", NoSpace));
    }
}
