using Slipwalk.Files;

namespace Slipwalk.SystemTests;

/// <summary>The readers and the rigid-body dynamics, against MuJoCo 3 reading the same files under Node.</summary>
public sealed class ReaderTests : IDisposable
{
    private readonly Workplace _place = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    public void Dispose() => _place.Dispose();

    [Fact]
    public void EveryJointDefaultActuatorAndEqualityIsMujocos()
    {
        var agreement = Compare(Model("joints.xml"));

        Assert.StartsWith("3.", agreement.Version);
        AssertAgrees(agreement, dynamics: Agreement.Target);
    }

    [Fact]
    public void AUrdfIsMujocos() => AssertAgrees(Compare(Model("links.urdf")), Agreement.MujocoRounding);

    [Fact]
    public void EveryWayToGiveAMassIsMujocos()
    {
        // MuJoCo keeps a mesh in single precision.
        const double SinglePrecision = 1e-7;
        var agreement = Compare(Model("masses.xml"));

        Assert.InRange(Math.Max(agreement.MassMatrix, agreement.Bias), 0, SinglePrecision);
        Assert.InRange(Math.Max(agreement.Poses, agreement.Shapes), 0, Agreement.Target);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomModelIsMujocosAndSoIsItsWrittenFile(int seed)
    {
        // MuJoCo keeps a mesh in single precision, and finds its principal axes only nearly.
        const double MeshRounding = 1e-5;
        File.Copy(Model($"meshes/{RandomMjcf.MeshFile}"), _place[RandomMjcf.MeshFile]);
        File.WriteAllText(_place["random.xml"], new RandomMjcf(seed).Write());
        var model = RobotFile.Read(_place["random.xml"]);
        File.WriteAllText(_place["written.xml"], MjcfWriter.Write(model));

        foreach (var agreement in new[] { Compare(_place["random.xml"], model), Compare(_place["written.xml"], model) })
        {
            Assert.DoesNotContain(agreement.Exact, entry => entry.Figure > MeshRounding);
            Assert.InRange(Math.Max(agreement.MassMatrix, agreement.Bias), 0, MeshRounding);
            Assert.Equal(0, agreement.ExtraShapes);
        }
    }

    [Theory]
    [InlineData("joints.xml")]
    [InlineData("masses.xml")]
    [InlineData("links.urdf")]
    public void MujocoFindsTheSameRobotInTheWrittenFile(string name)
    {
        var model = RobotFile.Read(Model(name));
        File.WriteAllText(_place["robot.xml"], MjcfWriter.Write(model));

        AssertAgrees(Compare(_place["robot.xml"], model), Agreement.MujocoRounding);
    }

    [Fact]
    public void TheComparisonSeesAnotherRobot()
    {
        var parts = RobotFile.Read(Model("joints.xml")).Parts;
        var other = new RobotModel(parts with
        {
            Bodies = [.. parts.Bodies.Select(body => body with { Mass = 1.01 * body.Mass, Pose = body.Pose.Inverse })],
            Joints = [.. parts.Joints.Select(joint => joint with { Rest = 1, Max = 9 })],
            Motors = [.. parts.Motors.Select(motor => motor with { Min = -1 })],
            Couplings = [parts.Couplings[0] with { Further = [new(3, 1)] }],
            Tendons = [new([new(2, 1), new(3, 1)], 0, 1)],
            Keyframes = [new("wrong", [.. parts.Keyframes[0].Positions.Select(position => position + 1)])],
        });

        Assert.DoesNotContain(Compare(Model("joints.xml"), other).Exact, entry => entry.Figure < 1e-3);
    }

    private static string Model(string name) =>
        Path.Combine(Workplace.Checkout, "tests/Slipwalk.Tests/RobotFiles/Models", name);

    private static Agreement Compare(string file, RobotModel? model = null) =>
        Assert.IsType<Agreement>(Agreement.Of(file, model ?? RobotFile.Read(file)));

    private static void AssertAgrees(Agreement agreement, double dynamics)
    {
        Assert.DoesNotContain(agreement.Exact, entry => entry.Figure > Agreement.Target);
        Assert.InRange(agreement.MassMatrix, 0, dynamics);
        Assert.InRange(agreement.Bias, 0, dynamics);
    }
}
