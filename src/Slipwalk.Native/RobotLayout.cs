using System.Runtime.InteropServices;
using System.Text;

namespace Slipwalk.Native;

/// <summary>A slipwalk_robot and all that it points to, which never moves and lasts as long as this does.</summary>
internal sealed class RobotLayout
{
    private readonly List<Array> _pinned = [];

    public RobotLayout(Scenario scenario)
    {
        if (scenario.Robot.Model is not { } model)
        {
            return;
        }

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
        };
    }

    /// <summary>It is all zero for the spring-mass model.</summary>
    public CRobot Robot { get; }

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
