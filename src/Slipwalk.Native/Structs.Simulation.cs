namespace Slipwalk.Native;

// The structs of a simulation, under the same rules as the others.

internal readonly record struct CQuaternion(double W, double X, double Y, double Z);

internal readonly record struct CReading(
    uint Size,
    int Done,
    double Time,
    CQuaternion Orientation,
    CVec3 Gyro,
    CVec3 Accel,
    nint Position,
    nint Velocity,
    nuint EncoderCount,
    nint Torque,
    nuint MotorCount);

internal readonly record struct CJointCommand(
    uint Size,
    ControlStatus Status,
    nint Position,
    nint Velocity,
    nint Kp,
    nint Kd,
    nint Torque,
    nuint MotorCount,
    nint HeightReference);

internal readonly record struct CMesh(
    uint Size, nint Body, nint VertexCount, nint Vertices, nint TriangleCount, nint Triangles, CVec3 Colour);
