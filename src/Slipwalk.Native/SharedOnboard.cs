using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>What has an estimate to give: an estimator, or the controller that has one.</summary>
internal interface IEstimating
{
    /// <summary>Fills the struct's arrays, and gives it with its other fields.</summary>
    CEstimate Estimate(in CEstimate room);
}

/// <summary>An onboard controller that any thread may call. A refusal leaves it as it was.</summary>
internal sealed unsafe class SharedOnboardController(OnboardController controller, RobotModel model)
    : SharedController(controller.Steer, controller.UpdateMap), IEstimating
{
    /// <summary>Its supervisor takes orders from any thread, without this one's lock.</summary>
    public OnboardController Supervised => controller;

    public override void UpdateMap(in GridView grid) => controller.Chain.Maps.Post(grid);

    /// <summary>Fills the command's arrays, and gives it with its other fields.</summary>
    public COnboardCommand Update(CReading* given, in COnboardCommand room)
    {
        var reading = OnboardArguments.Read(given, model, stackalloc double[4]);
        var motors = model.MotorNames.Count;
        RequireCount(room.MotorCount, motors, "command.motor");
        var position = Counted(room.Position, room.MotorCount, motors, "command.position");
        var velocity = Counted(room.Velocity, room.MotorCount, motors, "command.velocity");
        var kp = Counted(room.Kp, room.MotorCount, motors, "command.kp");
        var kd = Counted(room.Kd, room.MotorCount, motors, "command.kd");
        var torque = Counted(room.Torque, room.MotorCount, motors, "command.torque");
        lock (Turn)
        {
            var answer = controller.Update(reading);
            answer.Position.CopyTo(position);
            answer.Velocity.CopyTo(velocity);
            answer.Kp.CopyTo(kp);
            answer.Kd.CopyTo(kd);
            answer.Torque.CopyTo(torque);
            return room with
            {
                Status = answer.Status,
                HeightReference = answer.HeightReference ?? double.NaN,
                Mode = answer.Mode,
                StopCause = answer.StopCause,
                StopJoint = controller.Halt.Joint ?? -1,
            };
        }
    }

    public CEstimate Estimate(in CEstimate room)
    {
        lock (Turn)
        {
            return OnboardArguments.Write(controller.Estimate, room);
        }
    }
}

/// <summary>An estimator that any thread may call. A refusal leaves it as it was.</summary>
internal sealed unsafe class SharedEstimator(StateEstimator estimator, RobotModel model) : IEstimating
{
    private readonly Lock _turn = new();

    public ControlStatus Update(CReading* given)
    {
        var reading = OnboardArguments.Read(given, model, stackalloc double[4]);
        lock (_turn)
        {
            return estimator.Update(reading);
        }
    }

    public CEstimate Estimate(in CEstimate room)
    {
        lock (_turn)
        {
            return OnboardArguments.Write(estimator.Estimate, room);
        }
    }
}

/// <summary>Checks and converts the structs that both of those take.</summary>
internal static unsafe class OnboardArguments
{
    /// <summary>A view of a caller's reading. Its quaternion is copied to some room.</summary>
    public static Reading Read(CReading* given, RobotModel model, Span<double> orientation)
    {
        var seen = *Sized(given, "reading");
        (orientation[0], orientation[1], orientation[2], orientation[3]) = seen.Orientation;
        var (encoders, motors) = (model.EncoderJoints.Count, model.MotorNames.Count);
        RequireCount(seen.EncoderCount, encoders, "reading.encoder");
        RequireCount(seen.MotorCount, motors, "reading.motor");
        return new()
        {
            Time = seen.Time,
            Orientation = orientation,
            Gyro = seen.Gyro,
            Accel = seen.Accel,
            Position = Counted(seen.Position, seen.EncoderCount, encoders, "reading.position"),
            Velocity = Counted(seen.Velocity, seen.EncoderCount, encoders, "reading.velocity"),
            Torque = Counted(seen.Torque, seen.MotorCount, motors, "reading.torque"),
        };
    }

    public static CEstimate Write(in StateEstimate estimate, in CEstimate room)
    {
        var q = Counted(room.Q, room.QCount, estimate.Positions.Length, "estimate.q");
        var v = Counted(room.V, room.VCount, estimate.Velocities.Length, "estimate.v");
        estimate.Positions.CopyTo(q);
        estimate.Velocities.CopyTo(v);
        return room with { LeftLoad = estimate.LeftLoad, RightLoad = estimate.RightLoad };
    }
}
