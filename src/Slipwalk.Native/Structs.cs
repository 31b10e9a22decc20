namespace Slipwalk.Native;

// The structs of include/slipwalk.h, field for field. One with a Size may only grow at its end, and must then go on
// accepting its earlier sizes.

internal readonly record struct CVec3(double X, double Y, double Z)
{
    public static implicit operator CVec3(Vec3 v) => new(v.X, v.Y, v.Z);

    public static implicit operator Vec3(CVec3 v) => new(v.X, v.Y, v.Z);
}

internal readonly record struct CWorld(
    uint Size, double Duration, double ControlRate, double Mass, double Stiffness, double Damping, double LegMin, double LegMax, double InputMax,
    double Friction, double Speed, double Height, double StepWidth)
{
    public static CWorld Of(Scenario scenario)
    {
        var (robot, plant, gait) = (scenario.Robot, scenario.Plant, scenario.Gait);
        return new(
            0, scenario.Duration, scenario.ControlRate, plant.Mass ?? robot.Mass, plant.Stiffness ?? robot.Stiffness, plant.Damping ?? robot.Damping,
            robot.LegMin, robot.LegMax, robot.InputMax, scenario.Terrain.Friction ?? double.PositiveInfinity, gait.MeanSpeed(), gait.Height, gait.StepWidth);
    }
}

internal readonly record struct CLegState(int Contact, CVec3 Foot, double RestLength, double RestRate)
{
    public static CLegState Of(in LegState leg) => new(leg.Contact ? 1 : 0, leg.Foot, leg.RestLength, leg.RestRate);

    public LegState ToState() => new() { Contact = Contact != 0, Foot = Foot, RestLength = RestLength, RestRate = RestRate };
}

internal readonly record struct CObservation(uint Size, double Time, CVec3 Position, CVec3 Velocity, CLegState Left, CLegState Right)
{
    public static CObservation Of(in Observation seen) => new(0, seen.Time, seen.Position, seen.Velocity, CLegState.Of(seen.Left), CLegState.Of(seen.Right));

    public Observation ToObservation() => new() { Time = Time, Position = Position, Velocity = Velocity, Left = Left.ToState(), Right = Right.ToState() };
}

internal readonly record struct CLegCommand(double Input, CVec3 Aim, CVec3 AimRate, int Swinging, int ExpectsContact)
{
    public static CLegCommand Of(in LegCommand leg) => new(leg.Input, leg.Aim, leg.AimRate, leg.Swinging ? 1 : 0, leg.ExpectsContact ? 1 : 0);
}

internal readonly record struct CCommand(uint Size, ControlStatus Status, CLegCommand Left, CLegCommand Right, double HeightReference, double TubeLow, double TubeHigh)
{
    public static CCommand Of(in Command command) =>
        new(0, command.Status, CLegCommand.Of(command.Left), CLegCommand.Of(command.Right), command.HeightReference ?? double.NaN, command.TubeLow, command.TubeHigh);
}

internal readonly record struct CSummary(
    uint Size, Outcome Outcome, int Clean, int SafeStop, int Arrived, int Steps, int Trip, int LegStrike, int Overreach, int Pull, int Slip, int FootSpeed,
    double Time, double Distance, double MeanSpeed, double MeanLateralSpeed, double HeightErrorMax, double ForceMin, double ForceMax, double InputMax, double FrictionNeeded)
{
    public static CSummary Of(WalkSummary walk) => new(
        0, walk.Outcome, walk.Clean ? 1 : 0, walk.SafeStop ? 1 : 0, walk.Arrived ? 1 : 0, walk.Steps,
        walk.Violations(ViolationKind.Trip), walk.Violations(ViolationKind.LegStrike), walk.Violations(ViolationKind.Overreach),
        walk.Violations(ViolationKind.Pull), walk.Violations(ViolationKind.Slip), walk.Violations(ViolationKind.FootSpeed),
        walk.Time, walk.Distance, walk.MeanSpeed ?? double.NaN, walk.MeanLateralSpeed ?? double.NaN,
        walk.HeightErrorMax, walk.ForceMin, walk.ForceMax, walk.InputMax, walk.FrictionNeeded);
}

internal readonly record struct CTable(uint Size, nint Rows, nint Columns, nint Names, nint Values);
