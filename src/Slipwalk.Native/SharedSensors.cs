using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>A scenario's sensors that any thread may call. A refusal leaves them as they were.</summary>
internal sealed unsafe class SharedSensors(Scenario scenario)
{
    private readonly SimulatedSensors _sensors = new(scenario);
    private readonly RobotModel _model = scenario.Robot.Model!;
    private readonly Lock _turn = new();

    public void Read(CRobotState* truth, double* torque, CReading* reading)
    {
        var state = StateOf(Copy(truth, "state"), _model);
        var torques = new ReadOnlySpan<double>(Present(torque, "torque"), _model.MotorNames.Count);
        var room = ReadingRoom.Checked(reading, _model);
        lock (_turn)
        {
            ReadingRoom.Give(_sensors.Read(state, torques), isDone: false, room, reading);
        }
    }
}
