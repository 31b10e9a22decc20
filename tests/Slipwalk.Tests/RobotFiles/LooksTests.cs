using Slipwalk.Cli;
using Slipwalk.Files;
using Slipwalk.Pages;

namespace Slipwalk.Tests;

public sealed class LooksTests : IDisposable
{
    private const string Wedge = "v 0 0 0\nv 0.1 0 0\nv 0 0.2 0\nv 0 0 0.3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    private const string Seen = "type='mesh' contype='0' conaffinity='0' density='0'";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void MjcfGivesTheGeomsThatAreSeenWithTheirColours()
    {
        _scratch.Write("part.obj", Wedge);
        var looks = Humanoid($"""
            <geom {Seen} mesh="part" material="red" pos="1 2 3"/>
            <geom {Seen} mesh="part" material="red" rgba="0 1 0 1"/>
            <geom {Seen} mesh="mirrored" rgba="0,5 0,5 0,5 1"/>
            <geom {Seen} mesh="part" group="3"/>
            <geom {Seen} mesh="part" rgba="1 1 1 0"/>
            """).LoadLooks();

        var pelvis = looks.Visuals.Where(visual => visual.Shape.Body == 0).ToList();
        Assert.Equal([new Vec3(1, 0, 0), new Vec3(0, 1, 0), null], pelvis.Select(visual => visual.Colour));
        Assert.Equal(new(1, 2, 3), pelvis[0].Shape.Pose.Position);
        Assert.Same(pelvis[0].Mesh, pelvis[1].Mesh);
        Assert.Contains(new Vec3(0, -0.2, 0), pelvis[2].Mesh!.Vertices);
        Assert.Empty(looks.Faults);
    }

    [Fact]
    public void AMeshThatIsOnlySeenIsReadOnlyOnDemandAndChangesNoPhysics()
    {
        var reading = Humanoid($"<geom {Seen} mesh='part'/>");
        _scratch.Write("part.obj", Wedge);

        Assert.Equal(MjcfWriter.Write(Humanoid("").Model), MjcfWriter.Write(reading.Model));
        Assert.Empty(reading.Remarks);
        Assert.Single(reading.LoadLooks().Visuals, visual => visual.Mesh is not null);
    }

    [Theory]
    [InlineData("mesh='part'", "", "the mesh \"part.obj\" is empty")]
    [InlineData("mesh='part'", "v 0 0 0\nf 1 2 3", "the mesh \"part.obj\" is damaged")]
    [InlineData("mesh='part'", "v 0 0 0", "the mesh \"part.obj\" has no faces")]
    [InlineData("mesh='gone'", Wedge, "the mesh \"gone.stl\" is missing")]
    [InlineData("mesh='unknown'", Wedge, "names no mesh")]
    [InlineData("mesh='part' pos='1 2'", Wedge, "must be 3 numbers")]
    public void ALinkWhoseVisualCannotBeHadShowsItsShapes(string geom, string content, string fault)
    {
        _scratch.Write("part.obj", content);
        var reading = Humanoid($"<geom {Seen} {geom}/>", inTorso: $"<geom {Seen} mesh='flat'/>");

        var looks = reading.LoadLooks();
        var solids = RobotFigure.Of(Biped.Of(new Robot { Model = reading.Model }, new()), looks).Solids;

        Assert.Contains(fault, Assert.Single(looks.Faults));
        Assert.Equal("capsule", Assert.Single(solids, solid => solid is { Link: 0, IsBone: false }).Kind);
        Assert.Equal([0], solids.Where(solid => solid.IsBone).Select(solid => solid.Link).Distinct());
        var torso = Assert.Single(solids, solid => solid.Mesh is not null).Link;
        Assert.Single(solids, solid => solid.Link == torso);
    }

    [Fact]
    public void ARobotWithoutMeshesHasNoVisuals() => Assert.Empty(Humanoid("").LoadLooks().Visuals);

    [Theory]
    [InlineData("part.obj", 2, 0)]
    [InlineData("part.dae", 1, 1)]
    public void UrdfGivesItsVisualsOrElseItsCollisionMeshes(string name, double scale, int faults)
    {
        const string Inertial = "<inertial><mass value='1'/><inertia ixx='1' iyy='1' izz='1'/></inertial>";
        _scratch.Write("meshes/part.obj", Wedge);
        _scratch.Write("meshes/part.dae", "<COLLADA/>");
        var looks = RobotFile.Examine(_scratch.Write("urdf/robot.urdf", $"""
            <robot>
              <material name="red"><color rgba="1 0 0 1"/></material>
              <link name="base">{Inertial}
                <visual>
                  <geometry><mesh filename="package://robot/meshes/{name}" scale="2 2 2"/></geometry>
                  <material name="red"/>
                </visual>
                <collision><geometry><mesh filename="package://robot/meshes/part.obj"/></geometry></collision>
              </link>
              <link name="leg">{Inertial}
                <visual>
                  <origin xyz="0 0 -1"/><geometry><box size="2 4 6"/></geometry>
                  <material name=""><color rgba="0 0 1 1"/></material>
                </visual>
              </link>
              <joint name="hip" type="continuous"><parent link="base"/><child link="leg"/><limit effort="1"/></joint>
            </robot>
            """)).LoadLooks();

        Assert.Equal([new Vec3(1, 0, 0), new Vec3(0, 0, 1)], looks.Visuals.Select(visual => visual.Colour));
        Assert.Contains(new Vec3(0.1 * scale, 0, 0), looks.Visuals[0].Mesh!.Vertices);
        var leg = looks.Visuals[1].Shape;
        Assert.Equal((1, new Vec3(1, 2, 3), -1.0), (leg.Body, leg.Size, leg.Pose.Position.Z));
        Assert.Equal(faults, looks.Faults.Count);
    }

    private RobotReading Humanoid(string inPelvis, string inTorso = "")
    {
        const string Assets = """
            <asset>
              <material name="red" rgba="1 0 0 1"/>
              <mesh file="part.obj"/><mesh name="mirrored" file="part.obj" scale="1 -1 1"/><mesh file="gone.stl"/>
              <mesh name="flat" vertex="0 0 0 1 0 0 0 1 0" face="0 1 2"/>
            </asset>
            """;
        var text = Examples.Text("robots/humanoid.xml")
            .Replace("<worldbody>", Assets + "<worldbody>")
            .Replace("<freejoint/>", "<freejoint/>" + inPelvis)
            .Replace("<joint name=\"waist\"", inTorso + "<joint name=\"waist\"");
        return RobotFile.Examine(_scratch.Write("robot.xml", text));
    }
}
