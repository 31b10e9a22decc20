using System.Runtime.InteropServices;
using System.Text;
using Slipwalk.Files;

namespace Slipwalk.Native;

/// <summary>
/// A slipwalk_robot, its meshes and all that they point to, which never moves and lasts as long as this does.
/// </summary>
internal sealed class RobotLayout
{
    private readonly List<Array> _pinned = [];
    private readonly Lazy<CMesh[]> _meshes;

    public RobotLayout(Scenario scenario)
    {
        _meshes = new(() => [.. (scenario.Robot.Model?.Meshes() ?? []).Select(Pinned)]);
        if (scenario.Robot.Model is null)
        {
            return;
        }

        var biped = Biped.Of(scenario.Robot, scenario.Gait);
        var model = biped.Skeleton.Model;
        var (left, right) = scenario.FootNames();
        Robot = new()
        {
            QCount = model.PositionCount,
            VCount = model.VelocityCount,
            JointCount = model.JointNames.Count,
            JointNames = Pin(model.JointNames.Select(Text)),
            JointQ = Indices(model.JointPositionIndices),
            JointV = Indices(model.JointVelocityIndices),
            MotorCount = model.MotorNames.Count,
            MotorNames = Pin(model.MotorNames.Select(Text)),
            MotorJoints = Indices(model.MotorJoints),
            TorqueMin = Pin(model.TorqueLimits.Select(limits => limits.Min)),
            TorqueMax = Pin(model.TorqueLimits.Select(limits => limits.Max)),
            LeftFoot = Text(left),
            RightFoot = Text(right),
            EncoderCount = model.EncoderJoints.Count,
            EncoderJoints = Indices(model.EncoderJoints),
            BodyCount = model.BodyNames.Count,
            BodyNames = Pin(model.BodyNames.Select(Text)),
            BodyParents = Indices(model.BodyParents),
            Unjudged = Text(string.Join('\n', BlindSpots.Of(biped).Select(line => line.ReplaceLineEndings(" ")))),
            BodyMasses = Pin(model.Parts.Bodies.Select(body => body.Mass)),
            JointLeaders = Indices(Enumerable.Range(1, model.JointNames.Count).Select(LeaderOf)),
        };

        int LeaderOf(int joint) =>
            Math.Max(model.Parts.Couplings.FirstOrDefault(coupling => coupling.Follower == joint)?.Leader ?? 0, 0) - 1;
    }

    /// <summary>It is all zero for the spring-mass model.</summary>
    public CRobot Robot { get; }

    /// <summary>They are read when they are first asked for.</summary>
    public CMesh[] Meshes => _meshes.Value;

    private CMesh Pinned(BodyMesh mesh) => new()
    {
        Body = mesh.Body,
        VertexCount = mesh.Vertices.Count,
        Vertices = Pin(mesh.Vertices),
        TriangleCount = mesh.Triangles.Count / 3,
        Triangles = Pin(mesh.Triangles),
        Colour = mesh.Colour ?? new Vec3(double.NaN, double.NaN, double.NaN),
    };

    private nint Text(string text) => Pin(Encoding.UTF8.GetBytes(text + '\0'));

    private nint Indices(IEnumerable<int> indices) => Pin(indices.Select(index => (nint)index));

    private nint Pin<T>(IEnumerable<T> items)
        where T : unmanaged
    {
        var list = items.ToList();
        var array = GC.AllocateArray<T>(list.Count, pinned: true);
        list.CopyTo(array);
        _pinned.Add(array);
        return Marshal.UnsafeAddrOfPinnedArrayElement(array, 0);
    }
}
