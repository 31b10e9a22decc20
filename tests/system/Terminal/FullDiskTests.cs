namespace Slipwalk.SystemTests;

/// <summary>A limit on the size of files stands in for a full disk, since it needs no right to mount one.</summary>
public class FullDiskTests
{
    [Fact]
    public async Task InitLeavesNoFileAndWorksOnceThereIsRoom()
    {
        using var place = new Workplace();

        var output = await RunWithRoomFor(kilobytes: 0, place, "init", "profile");

        Assert.Equal("error: garden-path.csv: a file would be too large, so nothing was written\nexit 2\n", output);
        Assert.Empty(Directory.GetFileSystemEntries(place.Root));
        Assert.StartsWith("Wrote garden-path.csv and profile.toml", await place.Run(Workplace.Tool, "init", "profile"));
    }

    [Fact]
    public async Task ARunLeavesTheEarlierResults()
    {
        using var place = new Workplace();
        await place.Run(Workplace.Tool, "init", "flat");
        await place.Run(Workplace.Tool, "run", "flat.toml", "--no-report", "--set", "duration=0.1");
        var before = place.Texts("out/flat");

        var output = await RunWithRoomFor(kilobytes: 100, place, "run", "flat.toml");

        Assert.Equal("error: a file would be too large\nexit 2\n", output);
        Assert.Equal(before, place.Texts("out/flat"));
    }

    private static Task<string> RunWithRoomFor(int kilobytes, Workplace place, params string[] args)
    {
        // Otherwise .NET maps its code through a large file of its own.
        place.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        var script = $"trap '' XFSZ; ulimit -f {kilobytes}; \"$@\" 2>&1; echo \"exit $?\"";
        return place.Run("bash", ["-c", script, "bash", Workplace.Tool, .. args]);
    }
}
