using Slipwalk.Tests;

namespace Slipwalk.SystemTests;

/// <summary>
/// "drive" against "serve" over the real Cyclone DDS. The robot is in lockstep and the patience long, and waiting is by
/// the log's length, so a busy machine only makes these slower.
/// </summary>
public sealed class WireTests : IDisposable
{
    private readonly Island _island = new();

    public void Dispose() => _island.Dispose();

    [Theory]
    [InlineData("G1", true, "TERM")]
    [InlineData("H1", false, "INT")]
    public async Task ItRisesWalksStandsAndStopsByTheRemoteOrTheKeys(string name, bool byRemote, string signal)
    {
        var robot = await Serve(name);
        var drive = await Drive(name);
        var hand = byRemote ? robot : drive;

        await Rise(hand, drive);
        robot.Type("l");
        await drive.Until("Standing.");
        await Pass(3);
        hand.Type("gwww");
        await drive.Until("Walking.");
        await Pass(4);
        hand.Type("b");
        await drive.Until("Standing.");
        drive.Signal(signal);

        Assert.True(await drive.Exit() == 0, drive.Text);
        Assert.Contains("damping, because it was told to stop", drive.Text);
        Assert.Contains("Replayed, the controller gave the same", drive.Text);
        Assert.True(File.Exists(_island.Place["log/report.html"]));
        var served = await End(robot);
        Assert.Contains(", and 0 refused", served);
        Assert.Matches(@"x = [1-5]\.\d+ m", served);
    }

    [Fact]
    public async Task ACheckSendsNothingAndAnotherRobotsModelIsRefused()
    {
        var robot = await Serve("H1-2");
        UnitreeModels.Write(_island.Place.Root, "G1");
        UnitreeModels.Write(_island.Place.Root, "H1");

        var check = _island.Tool("drive", "H1-2.toml", "--unitree", "--check");
        Assert.True(await check.Exit() == 0, check.Text);
        var sibling = _island.Tool("drive", "G1.toml", "--unitree");
        var stranger = _island.Tool("drive", "H1.toml", "--unitree", "--check");

        Assert.Matches(@"(?s)Hz by its own clock.*CRC errors  0 of .*Gravity .*left_knee .*The model fits", check.Text);
        Assert.Equal((2, 2), (await sibling.Exit(), await stranger.Exit()));
        Assert.Contains("The model has motors that the robot does not report", sibling.Text);
        Assert.Contains("no states came", stranger.Text);
        Assert.Matches("Commands +0, and 0 refused", await End(robot));
    }

    [Fact]
    public async Task ASecondDriveIsRefusedAndALostLinkEndsTheFirstInDamping()
    {
        var robot = await Serve("H1-2");
        var drive = await Drive("H1-2");
        await Rise(drive, drive);

        var second = _island.Tool("drive", "H1-2.toml", "--unitree");
        Assert.Equal(2, await second.Exit());
        robot.Signal("KILL");

        Assert.Contains("Something else publishes commands", second.Text);
        Assert.Equal(1, await drive.Exit());
        Assert.Contains("Damping, because no new reading came in time", drive.Text);
        Assert.Contains("It ended in damping, because the link is lost", drive.Text);
    }

    [Fact]
    public async Task ItWarnsIfCtrlCIsIgnoredAndItsLogSurvivesAKill()
    {
        await Serve("H1-2");
        var drive = await Drive("H1-2", signals: "--ignore-signal=INT");
        await Rise(drive, drive);
        Assert.Contains("started with Ctrl-C ignored", drive.Text);
        drive.Signal("KILL");
        await drive.Exit();

        var replay = await _island.Place.Run(Workplace.Tool, "replay", "log");

        Assert.Matches("(?s)0.0 s limp; .* s rising.*gave the same .* commands.*report.html", replay);
    }

    [Theory]
    [InlineData("no\n", "this was not confirmed")]
    [InlineData("yes\n", "--interface eth9: DDS cannot use it")]
    public async Task AnotherInterfaceIsUsedOnlyAfterAWarningAndAYes(string answer, string words)
    {
        UnitreeModels.Write(_island.Place.Root, "G1");
        var drive = _island.Tool("drive", "G1.toml", "--unitree", "--check", "--interface", "eth9");

        await drive.Until("has never run on hardware");
        drive.Type(answer);

        Assert.Equal(2, await drive.Exit());
        Assert.Contains(words, drive.Text);
    }

    [Fact]
    public async Task WithoutCycloneItSaysHowToInstallIt()
    {
        _island.Place.Environment["SLIPWALK_DDS"] = _island.Place["missing.so"];

        var serve = _island.Tool("serve", UnitreeModels.Write(_island.Place.Root, "G1"), "--unitree");

        Assert.Equal(2, await serve.Exit());
        Assert.Contains("sudo apt install libddsc0debian", serve.Text);
    }

    private static async Task<string> End(Talk robot)
    {
        robot.Signal("TERM");
        Assert.Equal(0, await robot.Exit());
        return robot.Text;
    }

    private async Task<Talk> Serve(string name)
    {
        var robot = _island.Tool("serve", UnitreeModels.Write(_island.Place.Root, name), "--unitree", "--lockstep");
        await robot.Until($"Serving the {name} on lo, domain 1");
        return robot;
    }

    private async Task<Talk> Drive(string name, string signals = "--default-signal=INT")
    {
        var drive = _island.Start(signals, "drive", $"{name}.toml", "--unitree", "--patience", "5", "--out", "log");
        await drive.Until("Limp.");
        await Pass(0.5);
        return drive;
    }

    private async Task Rise(Talk hand, Talk drive)
    {
        hand.Type("r");
        await drive.Until("Rising.");
        await Pass(3);
    }

    /// <summary>Waits until the log has grown by about so many seconds, at 500 ticks of 600 bytes.</summary>
    private async Task Pass(double seconds)
    {
        var log = _island.Place["log/drive.log"];
        var (length, deadline) = (new FileInfo(log).Length + seconds * 500 * 600, DateTime.UtcNow.AddMinutes(3));
        while (new FileInfo(log).Length < length)
        {
            Assert.True(DateTime.UtcNow < deadline, "The log does not grow.");
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }
}
