using Slipwalk.Files;

namespace Slipwalk.Native;

// The structs of include/slipwalk.h, field for field. One with a Size may only grow at its end, and must then go on
// accepting its earlier sizes. The Size is the caller's, so it is zero until the struct is copied out.

internal readonly record struct CVec3(double X, double Y, double Z)
{
    public static implicit operator CVec3(Vec3 v) => new(v.X, v.Y, v.Z);

    public static implicit operator Vec3(CVec3 v) => new(v.X, v.Y, v.Z);
}

internal readonly record struct CWorld(
    uint Size,
    double Duration,
    double ControlRate,
    double Mass,
    double Stiffness,
    double Damping,
    double LegMin,
    double LegMax,
    double InputMax,
    double Friction,
    double Speed,
    double Height,
    double StepWidth,
    int Onboard)
{
    /// <summary>Its size up to version 3, bytes, where it ends with <see cref="StepWidth"/>.</summary>
    public const int FirstSize = 104;

    public static CWorld Of(Scenario scenario)
    {
        var world = OfSpringMass(scenario.WithFullGait());
        return scenario.Robot.Model is not { } model ? world : world with
        {
            Mass = (scenario.Plant.Mass ?? model.Mass) + scenario.Plant.Payload,
            Stiffness = double.NaN,
            Damping = double.NaN,
            LegMin = double.NaN,
            LegMax = double.NaN,
            InputMax = double.NaN,
            Friction = scenario.Terrain.Friction ?? Biped.DefaultFriction,
            Onboard = scenario.Sensors.Kind == SensorKind.Onboard ? 1 : 0,
        };
    }

    private static CWorld OfSpringMass(Scenario scenario) => new()
    {
        Duration = scenario.Duration,
        ControlRate = scenario.ControlRate,
        Mass = scenario.Plant.Mass ?? scenario.Robot.Mass,
        Stiffness = scenario.Plant.Stiffness ?? scenario.Robot.Stiffness,
        Damping = scenario.Plant.Damping ?? scenario.Robot.Damping,
        LegMin = scenario.Robot.LegMin,
        LegMax = scenario.Robot.LegMax,
        InputMax = scenario.Robot.InputMax,
        Friction = scenario.Terrain.Friction ?? double.PositiveInfinity,
        Speed = scenario.Gait.MeanSpeed(),
        Height = scenario.Gait.Height,
        StepWidth = scenario.Gait.StepWidth,
    };
}

internal readonly record struct CLegState(int Contact, CVec3 Foot, double RestLength, double RestRate)
{
    public static CLegState Of(in LegState leg) => new(leg.Contact ? 1 : 0, leg.Foot, leg.RestLength, leg.RestRate);

    public LegState ToState() =>
        new() { Contact = Contact != 0, Foot = Foot, RestLength = RestLength, RestRate = RestRate };
}

internal readonly record struct CObservation(
    uint Size, double Time, CVec3 Position, CVec3 Velocity, CLegState Left, CLegState Right)
{
    public static CObservation Of(in Observation seen) =>
        new(Size: 0, seen.Time, seen.Position, seen.Velocity, CLegState.Of(seen.Left), CLegState.Of(seen.Right));

    public Observation ToObservation() => new()
    {
        Time = Time,
        Position = Position,
        Velocity = Velocity,
        Left = Left.ToState(),
        Right = Right.ToState(),
    };
}

internal readonly record struct CLegCommand(double Input, CVec3 Aim, CVec3 AimRate, int Swinging, int ExpectsContact)
{
    public static CLegCommand Of(in LegCommand leg) =>
        new(leg.Input, leg.Aim, leg.AimRate, leg.Swinging ? 1 : 0, leg.ExpectsContact ? 1 : 0);
}

internal readonly record struct CCommand(
    uint Size,
    ControlStatus Status,
    CLegCommand Left,
    CLegCommand Right,
    double HeightReference,
    double TubeLow,
    double TubeHigh)
{
    public static CCommand Of(in Command command) => new()
    {
        Status = command.Status,
        Left = CLegCommand.Of(command.Left),
        Right = CLegCommand.Of(command.Right),
        HeightReference = command.HeightReference ?? double.NaN,
        TubeLow = command.TubeLow,
        TubeHigh = command.TubeHigh,
    };
}

internal readonly record struct CRobot(
    uint Size,
    nint QCount,
    nint VCount,
    nint JointCount,
    nint JointNames,
    nint JointQ,
    nint JointV,
    nint MotorCount,
    nint MotorNames,
    nint MotorJoints,
    nint TorqueMin,
    nint TorqueMax,
    nint LeftFoot,
    nint RightFoot,
    nint EncoderCount,
    nint EncoderJoints,
    nint BodyCount,
    nint BodyNames,
    nint BodyParents,
    nint Unjudged,
    nint BodyMasses,
    nint JointLeaders)
{
    /// <summary>Its size in version 3, bytes, where it ends with <see cref="RightFoot"/>.</summary>
    public static int FirstSize => 14 * nint.Size;
}

internal readonly record struct CRobotState(
    uint Size, double Time, nint Q, nuint QCount, nint V, nuint VCount, int LeftContact, int RightContact);

internal readonly record struct CRobotCommand(
    uint Size,
    ControlStatus Status,
    nint Torque,
    nuint TorqueCount,
    nint Position,
    nint Velocity,
    double HeightReference)
{
    /// <summary>The size of one that ends with <see cref="TorqueCount"/>, bytes.</summary>
    public static int TorquesOnlySize => 2 * sizeof(uint) + 2 * nint.Size;
}

internal enum COutside
{
    Keep,
    Level,
    Unknown,
}

internal readonly record struct CGrid(
    nint Heights, nuint Columns, nuint Rows, double CellX, double CellY, double OriginX, double OriginY);

internal readonly record struct CProfile(nint X, nint Z, nuint Points);

internal readonly record struct CMap(
    uint Size, COutside Outside, CGrid Grid, CProfile Profile, nint Uncertainty, nint Friction);

internal readonly record struct CSummary(
    uint Size,
    Outcome Outcome,
    int Clean,
    int SafeStop,
    int Arrived,
    int Steps,
    int Trip,
    int LegStrike,
    int Overreach,
    int Pull,
    int Slip,
    int FootSpeed,
    double Time,
    double Distance,
    double MeanSpeed,
    double MeanLateralSpeed,
    double HeightErrorMax,
    double ForceMin,
    double ForceMax,
    double InputMax,
    double FrictionNeeded,
    ControlStatus SlowedBy,
    int UnknownAhead,
    int LeftWaypoint,
    int OffCommand,
    int OffMap,
    int SelfCollision,
    int Standing,
    int SlowedByFile,
    long DegradedTicks,
    int Spin,
    int Slam,
    int BodyCollision,
    double CostOfTransport,
    double EstimateVelocityRms,
    double EstimateDrift)
{
    /// <summary>Its size in version 1, bytes, where it ends with <see cref="FrictionNeeded"/>.</summary>
    public const int FirstSize = 120;

    /// <summary>Its size in version 2, where it ends with <see cref="OffMap"/> and four bytes of padding.</summary>
    public const int SecondSize = 144;

    /// <summary>Its size in version 3, where it ends with <see cref="DegradedTicks"/>.</summary>
    public const int ThirdSize = 160;

    public static CSummary Of((Scenario Scenario, WalkSummary Walk) summed) => Of(summed.Scenario, summed.Walk);

    private static CSummary Of(Scenario scenario, WalkSummary walk) => new()
    {
        Outcome = walk.Outcome,
        Clean = walk.Clean ? 1 : 0,
        SafeStop = walk.SafeStop ? 1 : 0,
        Arrived = walk.Arrived ? 1 : 0,
        Steps = walk.Steps,
        Trip = walk.Violations(ViolationKind.Trip),
        LegStrike = walk.Violations(ViolationKind.LegStrike),
        Overreach = walk.Violations(ViolationKind.Overreach),
        Pull = walk.Violations(ViolationKind.Pull),
        Slip = walk.Violations(ViolationKind.Slip),
        FootSpeed = walk.Violations(ViolationKind.FootSpeed),
        Time = walk.Time,
        Distance = walk.Distance,
        MeanSpeed = walk.MeanSpeed ?? double.NaN,
        MeanLateralSpeed = walk.MeanLateralSpeed ?? double.NaN,
        HeightErrorMax = walk.HeightErrorMax,
        ForceMin = walk.ForceMin,
        ForceMax = walk.ForceMax,
        InputMax = walk.InputMax,
        FrictionNeeded = walk.FrictionNeeded,
        SlowedBy = walk.SlowedBy,
        UnknownAhead = walk.UnknownAhead ? 1 : 0,
        LeftWaypoint = walk.LeftWaypoint ? 1 : 0,
        OffCommand = walk.OffCommand ? 1 : 0,
        OffMap = walk.OffMap ? 1 : 0,
        SelfCollision = walk.Violations(ViolationKind.SelfCollision),
        Standing = walk.Standing ? 1 : 0,
        SlowedByFile = Concessions.IsTheModels(scenario, walk.SlowedBy) ? 1 : 0,
        DegradedTicks = walk.DegradedTicks,
        Spin = walk.Violations(ViolationKind.Spin),
        Slam = walk.Violations(ViolationKind.Slam),
        BodyCollision = walk.Violations(ViolationKind.BodyCollision),
        CostOfTransport = walk.CostOfTransport ?? double.NaN,
        EstimateVelocityRms = walk.Estimate?.VelocityRms ?? double.NaN,
        EstimateDrift = walk.Estimate?.Drift ?? double.NaN,
    };
}

internal readonly record struct CTable(uint Size, nint Rows, nint Columns, nint Names, nint Values);
