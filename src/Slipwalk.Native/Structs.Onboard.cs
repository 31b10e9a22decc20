namespace Slipwalk.Native;

// The structs of the onboard controller and its estimator, under the same rules as the others.

internal readonly record struct COnboardCommand(
    uint Size,
    ControlStatus Status,
    nint Position,
    nint Velocity,
    nint Kp,
    nint Kd,
    nint Torque,
    nuint MotorCount,
    double HeightReference,
    ControlMode Mode,
    StopCause StopCause,
    int StopJoint);

internal readonly record struct CEstimate(
    uint Size, nint Q, nuint QCount, nint V, nuint VCount, double LeftLoad, double RightLoad);
