namespace Slipwalk;

/// <summary>Applies the six rules to one leg, tick by tick.</summary>
internal sealed class Referee(Side side, Robot robot, Ground ground, double? friction, double controlRate, ViolationLog log)
{
    private const double TripDepth = 0.01;
    private const double StrikeDepth = 0.02;
    private const double PullForce = -1;
    private const double SlipForce = 20;
    private const double SurveyMargin = 0.1;
    private const double FrictionMax = 1000;

    private readonly double _slipCosine = friction is { } mu ? 1 / Math.Sqrt(1 + mu * mu) : -2;
    private readonly double _travelMax = robot.FootSpeedMax / controlRate;
    private Vec3 _least = new(double.NaN, 0, 0);
    private Vec3 _most;
    private Relief _relief;
    private Vec3 _lastFoot;
    private Vec3 _lastLine;
    private bool _seen;
    private bool _wasPlanted;
    private double _footDepth;
    private double _leastCosine = 1;

    /// <summary>The least coefficient of friction with which this leg would not have slipped.</summary>
    public double FrictionNeeded => Coefficient(_leastCosine);

    /// <summary>Checks one tick. The face strike is that of a touchdown since the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(double time, Vec3 mass, in PlantLeg leg, double faceStrike)
    {
        var (foot, line) = (leg.Foot, mass - leg.Foot);
        if (!Surveyed(foot) || !Surveyed(mass))
        {
            Survey(foot, mass);
        }

        if (!(_wasPlanted && leg.Contact))
        {
            _footDepth = foot.Z > _relief.Ceiling ? -1 : ground.Depth(foot);
            var travel = line - _lastLine;
            if (_seen && travel.Dot(travel) > _travelMax * _travelMax)
            {
                log.Report(ViolationKind.FootSpeed, side, time, foot, travel.Length * controlRate);
            }

            if (_seen && double.MinNative(foot.Z, _lastFoot.Z) < _relief.Ceiling && (double.IsInfinity(_relief.Steepest) || !Surveyed(_lastFoot)))
            {
                faceStrike = Math.Max(faceStrike, ground.RiserStrike(_lastFoot, foot));
            }
        }

        if (_footDepth > TripDepth || faceStrike > 0)
        {
            log.Report(ViolationKind.Trip, side, time, foot, Math.Max(_footDepth, faceStrike));
        }

        if (LegDepth(foot, line) is > StrikeDepth and var depth)
        {
            log.Report(ViolationKind.LegStrike, side, time, foot, depth);
        }

        if (double.MaxNative(robot.LegMin - leg.Length, leg.Length - robot.LegMax) is > 0 and var excess)
        {
            log.Report(ViolationKind.Overreach, side, time, foot, excess);
        }

        if (leg.Force < PullForce)
        {
            log.Report(ViolationKind.Pull, side, time, foot, -leg.Force);
        }
        else if (leg.Force > SlipForce)
        {
            var cosine = leg.Axis.Dot(leg.Normal);
            _leastCosine = double.MinNative(_leastCosine, cosine);
            if (cosine < _slipCosine)
            {
                log.Report(ViolationKind.Slip, side, time, foot, Coefficient(cosine));
            }
        }

        (_lastFoot, _lastLine, _wasPlanted, _seen) = (foot, line, leg.Contact, true);
    }

    private static double Coefficient(double cosine) => cosine > 1 / FrictionMax ? Math.Sqrt(Math.Max(1 - cosine * cosine, 0)) / cosine : FrictionMax;

    /// <summary>The depth of the leg's deepest point, exact wherever it exceeds <see cref="StrikeDepth"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LegDepth(Vec3 foot, Vec3 line)
    {
        // A leg that rises faster than the ground can is deepest at its foot, and no part above the ceiling matters.
        var headroom = _relief.Ceiling - StrikeDepth - foot.Z;
        if (line.Z > 0 && (headroom <= 0 || line.Z * line.Z > _relief.Steepest * _relief.Steepest * (line.X * line.X + line.Y * line.Y)))
        {
            return _footDepth;
        }

        return ground.Depth(foot, foot + (line.Z > headroom && headroom > 0 ? headroom / line.Z : 1) * line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Surveyed(Vec3 point) => point.X >= _least.X && point.X <= _most.X && point.Y >= _least.Y && point.Y <= _most.Y;

    private void Survey(Vec3 foot, Vec3 mass)
    {
        var alongX = foot.Y == mass.Y;
        var margin = new Vec3(SurveyMargin, alongX ? 0 : SurveyMargin, 0);
        _least = new Vec3(Math.Min(foot.X, mass.X), Math.Min(foot.Y, mass.Y), 0) - margin;
        _most = new Vec3(Math.Max(foot.X, mass.X), Math.Max(foot.Y, mass.Y), 0) + margin;
        _relief = ground.Survey(_least, _most, alongX);
    }
}
