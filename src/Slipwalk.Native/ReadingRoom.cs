using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>Checks and fills a caller's slipwalk_reading.</summary>
internal static unsafe class ReadingRoom
{
    public static CReading Checked(CReading* reading, RobotModel model)
    {
        var room = *Sized(reading, "reading");
        RequireCount(room.EncoderCount, model.EncoderJoints.Count, "reading.encoder");
        RequireCount(room.MotorCount, model.MotorNames.Count, "reading.motor");
        Present((double*)room.Position, "reading.position");
        Present((double*)room.Velocity, "reading.velocity");
        Present((double*)room.Torque, "reading.torque");
        return room;
    }

    public static void Give(in Reading seen, bool isDone, in CReading room, CReading* reading)
    {
        seen.Position.CopyTo(new((double*)room.Position, seen.Position.Length));
        seen.Velocity.CopyTo(new((double*)room.Velocity, seen.Velocity.Length));
        seen.Torque.CopyTo(new((double*)room.Torque, seen.Torque.Length));
        *reading = room with
        {
            Done = isDone ? 1 : 0,
            Time = seen.Time,
            Orientation = new(seen.Orientation[0], seen.Orientation[1], seen.Orientation[2], seen.Orientation[3]),
            Gyro = seen.Gyro,
            Accel = seen.Accel,
        };
    }
}
