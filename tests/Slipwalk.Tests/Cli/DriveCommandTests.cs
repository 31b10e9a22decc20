namespace Slipwalk.Tests;

/// <summary>What is refused before DDS is begun. The system tests have the rest.</summary>
public sealed class DriveCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("drive", "", "name the wire: --unitree")]
    [InlineData("serve", "--unitree --domain 233", "--domain 233: this must be from 0 to 232")]
    [InlineData("serve", "--unitree --interface eth0", "Unrecognized command or argument '--interface'")]
    [InlineData("drive", "--unitree --interface ${X}", "this must name a network interface")]
    [InlineData("drive", "--unitree --patience 0.001", "this must be from 0.025 to 10 s")]
    [InlineData("drive", "--unitree --set robot.imu=pelvis", "robot.imu must name a site or link in the torso")]
    [InlineData("drive", "--unitree --set robot.file=humanoid.xml", "has no motor for the joint \"waist\" at ")]
    [InlineData("drive", "--unitree --out .", "a drive replaces nothing")]
    public void AWrongArgumentOrModelIsRefused(string command, string arguments, string words)
    {
        _scratch.WriteRobots();
        var rest = arguments.Replace("=humanoid.xml", $"={_scratch["humanoid.xml"]}")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var result = Scratch.Tool([command, UnitreeModels.Write(_scratch.Root, "H1-2"), .. rest]);

        Assert.Equal(2, result.Code);
        Assert.Contains(words, result.Error);
    }

    [Fact]
    public void AScenarioWithoutARobotIsRefused()
    {
        var result = Scratch.Tool("drive", _scratch.Write("plain.toml", ""), "--unitree");

        Assert.Equal(2, result.Code);
        Assert.Contains("plain.toml: robot.file must name a model of a G1, H1 or H1-2", result.Error);
    }
}
