using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class ExportCommandTests : IDisposable
{
    private const int Joints = 17, Bodies = 14;

    private readonly Scratch _scratch = new();

    public ExportCommandTests()
    {
        _scratch.WriteRobots();
        _scratch.Write("a.toml", """
            duration = 1
            control_rate = 500
            robot.file = "humanoid.xml"
            start.heading_deg = 60
            """);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ALafanRowIsTheBaseWithWLastAndThenTheJoints()
    {
        Run();

        Export("walk.csv", "--fps", "50").Exits();

        var rows = _scratch.Read("walk.csv").TrimEnd().Split('\n').Select(row => row.Split(',')).ToList();
        var stored = _scratch.Csv("out/joints.csv")[300];
        string[] columns = ["base_x", "base_y", "base_z", "base_qx", "base_qy", "base_qz", "base_qw", "q_left_hip_yaw"];
        Assert.Equal((51, 7 + Joints), (rows.Count, rows[0].Length));
        Assert.All(columns.Zip(rows[30]), pair => Assert.Equal(Number(stored[pair.First]), Number(pair.Second), 1e-6));
        Assert.Equal(2 * 51, Bytes("walk.extras.npz", "contacts").Length);
    }

    [Fact]
    public void AnAmpClipsVelocitiesAreTheRatesOfItsPoses()
    {
        Run();

        Export("walk.npz", "--fps", "500").Exits();

        var (places, speeds) = (Numbers("walk.npz", "body_positions"), Numbers("walk.npz", "body_linear_velocities"));
        var rotations = Numbers("walk.npz", "body_rotations");
        Assert.Equal((501 * Bodies * 3, 501 * Joints), (places.Length, Numbers("walk.npz", "dof_velocities").Length));
        Assert.Equal((Math.Cos(Math.PI / 6), 0.5), (rotations[0], rotations[3]), (a, b) => Distance(a, b) < 1e-6);
        Assert.All(Enumerable.Range(0, 3 * Bodies), part =>
        {
            var way = Enumerable.Range(1, 500).Sum(frame => speeds[3 * Bodies * frame + part]) / 500;
            Assert.Equal(places[3 * Bodies * 500 + part] - places[part], way, 0.003);
        });

        static double Distance((double, double) a, (double, double) b) =>
            double.Hypot(a.Item1 - b.Item1, a.Item2 - b.Item2);
    }

    [Fact]
    public void ACycleEndsAsItBeginsAStrideOn()
    {
        Run("duration=4", "start.heading_deg=0");

        Export("loop.npz", "--cycle").Exits();

        var (joints, places) = (Numbers("loop.npz", "dof_positions"), Numbers("loop.npz", "body_positions"));
        var time = (joints.Length / Joints - 1) / 30.0;
        Assert.Equal(joints[..Joints], joints[^Joints..], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.InRange(time, 0.7, 0.9);
        Assert.Equal(0.5, (places[^(3 * Bodies)] - places[0]) / time, 0.05);
    }

    [Fact]
    public void TheTerrainGoesWithItAndAScenarioGivesTheSameClipAsItsResults()
    {
        string[] step = ["terrain.segments=[{type='flat', length=0.8}, {type='stairs', count=1, rise=0.1, run=9}]"];
        Run(step);

        Export("stored.npz").Exits();
        new MotionExport().Write(ScenarioFile.Load(_scratch["a.toml"], step), _scratch["simulated.npz"]);

        var (west, cell) = (Numbers("stored.npz", "terrain_origin")[0], Numbers("stored.npz", "terrain_cell_size")[0]);
        Assert.Equal(0.8, west + cell * Array.IndexOf(Numbers("stored.npz", "terrain_heights"), 0.1), cell);
        Assert.Equal(File.ReadAllBytes(_scratch["stored.npz"]), File.ReadAllBytes(_scratch["simulated.npz"]));
    }

    [Fact]
    public void ASweepGivesAClipOfEachCleanWalk()
    {
        string[] pushes = ["--set", "push=[{time=0.1, duration=0.2, force=[0,0,0]}]", "--vary", "push.0.force.1=900,0"];
        Scratch.Tool(["sweep", _scratch["a.toml"], .. pushes, "--out", _scratch["out"]]).Exits();

        Assert.Contains("Wrote 1 of 2 walks", Export("clips", "--format", "lafan").Exits().Output);

        Assert.Equal(["run-1.csv", "run-1.extras.npz"], _scratch.Contents("clips").Keys.Where(name => name[0] != '.'));
    }

    [Fact]
    public void WhatCannotBeExportedIsRefusedAndAnEarlierClipStays()
    {
        _scratch.Write("walk.npz", "mine");
        Export("walk.npz").Refuses("there is no such folder");
        Run("duration=0.1");
        Export("walk.npz", "--cycle").Refuses("too few steps to cut a cycle");
        Export("out/joints.csv").Refuses("one of the walk's own results");
        Export("out").Refuses("this format needs a file");
        Export("walk.npz", "--format", "lafan").Refuses("named like walk.csv");

        var lines = File.ReadAllLines(_scratch["out/joints.csv"]);
        File.WriteAllLines(_scratch["out/joints.csv"], [.. lines[..4], lines[4][..40]]);
        Export("walk.npz").Refuses("joints.csv:5: this row has");

        Assert.Equal("mine", _scratch.Read("walk.npz"));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private void Run(params string[] changes)
    {
        var options = changes.Select(change => $"--set={change}");
        Scratch.Tool(["run", _scratch["a.toml"], "--out", _scratch["out"], "--no-report", .. options]).Exits();
    }

    private ToolResult Export(string name, params string[] options) =>
        Scratch.Tool(["export", _scratch["out"], "--out", _scratch[name], .. options]);

    private double[] Numbers(string file, string array) =>
        MemoryMarshal.Cast<byte, double>(Bytes(file, array)).ToArray();

    /// <summary>An array's data, which follow the line of its header.</summary>
    private byte[] Bytes(string file, string array)
    {
        using var zip = ZipFile.OpenRead(_scratch[file]);
        using var reader = new StreamReader(zip.GetEntry($"{array}.npy")!.Open(), Encoding.Latin1);
        return Encoding.Latin1.GetBytes(reader.ReadToEnd().Split("\n", 2)[1]);
    }
}
