using Slipwalk.Pages;
using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>A simulation that any thread may call. Arguments are checked first, so a refusal changes nothing.</summary>
internal sealed unsafe class SharedSimulation(Scenario scenario, bool record) : ISummed, IDisposable
{
    private readonly Simulation _simulation = new(scenario, record: record);
    private readonly Lock _turn = new();
    private bool _isFreed;

    public (Scenario Scenario, WalkSummary Walk) Summary
    {
        get
        {
            using var turn = TakeTurn();
            return (scenario, _simulation.Summary);
        }
    }

    private RobotModel Model => _simulation.Model;

    public void Reset(long? seed, double* joints, nuint count, CReading* reading)
    {
        var room = ReadingRoom.Checked(reading, Model);
        if (joints is not null && (count == 0 || count > (nuint)Model.PositionCount))
        {
            throw new MisfitException($"joints needs {Model.EncoderJoints.Count} finite numbers, but has {count}.");
        }

        using var turn = TakeTurn();
        var first = _simulation.Reset(seed, joints is null ? [] : new(joints, (int)count));
        ReadingRoom.Give(first, _simulation.Done, room, reading);
    }

    public void Step(CJointCommand* command, CReading* reading)
    {
        var (given, room) = (*Sized(command, "command"), ReadingRoom.Checked(reading, Model));
        var motors = Model.MotorNames.Count;
        RequireCount(given.MotorCount, motors, "command.motor");
        using var turn = TakeTurn();
        var next = _simulation.Step(new()
        {
            Position = OrNone(given.Position, motors),
            Velocity = OrNone(given.Velocity, motors),
            Kp = OrNone(given.Kp, motors),
            Kd = OrNone(given.Kd, motors),
            Torque = OrNone(given.Torque, motors),
            Status = given.Status,
            HeightReference = Optional((double*)given.HeightReference),
        });
        ReadingRoom.Give(next, _simulation.Done, room, reading);
    }

    /// <summary>Fills a slipwalk_state, which is laid out as a slipwalk_robot_state is.</summary>
    public void State(CRobotState* state, bool isSensed)
    {
        var room = Copy(state, "state");
        var q = Counted(room.Q, room.QCount, Model.PositionCount, "state.q");
        var v = Counted(room.V, room.VCount, Model.VelocityCount, "state.v");
        using var turn = TakeTurn();
        var now = isSensed ? _simulation.Reading.State : _simulation.Truth;
        Require.That(!now.Positions.IsEmpty, "sensors.kind", "= \"onboard\" does not tell the state of the base");
        now.Positions.CopyTo(q);
        now.Velocities.CopyTo(v);
        var (left, right) = (now.LeftContact ? 1 : 0, now.RightContact ? 1 : 0);
        Fill(state, "state", room with { Time = now.Time, LeftContact = left, RightContact = right });
    }

    public void Push(Vec3 force, double duration)
    {
        using var turn = TakeTurn();
        _simulation.Push(force, duration);
    }

    public void LinkPoses(nint poses, nuint count)
    {
        var room = Counted(poses, count, Simulation.PoseLength * Model.BodyNames.Count, "poses");
        using var turn = TakeTurn();
        _simulation.LinkPoses(room);
    }

    public void Save(string folder)
    {
        using var turn = TakeTurn();
        _simulation.Save(folder);
    }

    public void Dispose()
    {
        using var turn = _turn.EnterScope();
        _isFreed = true;
        _simulation.Dispose();
    }

    private static ReadOnlySpan<double> OrNone(nint address, int count) =>
        address == 0 ? [] : new((double*)address, count);

    /// <summary>A call that was still waiting when the handle was freed finds nothing.</summary>
    private Lock.Scope TakeTurn()
    {
        var turn = _turn.EnterScope();
        if (_isFreed)
        {
            turn.Dispose();
            throw new RefusedException(Result.BadHandle, "this simulation has been freed");
        }

        return turn;
    }
}
