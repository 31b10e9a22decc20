namespace Slipwalk;

/// <summary>Applies the six rules to one spring leg, tick by tick.</summary>
internal sealed class LegReferee(Side side, Robot robot, Ground ground, double? friction, double controlRate)
{
    /// <summary>A foot deeper than this has tripped, m.</summary>
    private const double TripDepth = 0.01;

    /// <summary>A force below this is a pull, N. Less is the rounding of a lift-off.</summary>
    private const double PullForce = -1;

    /// <summary>A force above this must stay in the friction cone, N. A lighter foot is landing or lifting.</summary>
    private const double SlipForce = 20;

    /// <summary>The ground is surveyed this far around the leg, m, so that one survey serves many ticks.</summary>
    private const double SurveyMargin = 0.1;

    /// <summary>The coefficient that is reported for a force along the ground or into the air.</summary>
    private const double FrictionMax = 1000;

    private readonly double _slipCosine = friction is { } mu ? Physics.ConeCosine(mu) : double.NegativeInfinity;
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
    public void Check(double time, Vec3 mass, in PlantLeg leg, double faceStrike, ViolationLog log)
    {
        var foot = leg.Foot;
        var line = mass - foot;
        if (!Surveyed(foot) || !Surveyed(mass))
        {
            Survey(foot, mass);
        }

        var footHasMoved = !(_wasPlanted && leg.Contact);
        if (footHasMoved)
        {
            _footDepth = foot.Z > _relief.Ceiling ? -1 : ground.Depth(foot);
            var travel = line - _lastLine;
            if (_seen && travel.Dot(travel) > _travelMax * _travelMax)
            {
                log.Report(ViolationKind.FootSpeed, side, time, foot, travel.Length * controlRate);
            }

            if (_seen && MayHaveMetARiser(foot))
            {
                faceStrike = Math.Max(faceStrike, ground.RiserStrike(_lastFoot, foot));
            }
        }

        if (_footDepth > TripDepth || faceStrike > 0)
        {
            log.Report(ViolationKind.Trip, side, time, foot, Math.Max(_footDepth, faceStrike));
        }

        var legDepth = LegDepth(foot, line);
        if (legDepth > Ground.StrikeDepth)
        {
            log.Report(ViolationKind.LegStrike, side, time, foot, legDepth);
        }

        var overreach = double.MaxNative(robot.LegMin - leg.Length, leg.Length - robot.LegMax);
        if (overreach > 0)
        {
            log.Report(ViolationKind.Overreach, side, time, foot, overreach);
        }

        CheckForce(time, leg, log);
        _lastFoot = foot;
        _lastLine = line;
        _wasPlanted = leg.Contact;
        _seen = true;
    }

    private static double Coefficient(double cosine) =>
        cosine > 1 / FrictionMax ? Math.Sqrt(Math.Max(1 - cosine * cosine, 0)) / cosine : FrictionMax;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckForce(double time, in PlantLeg leg, ViolationLog log)
    {
        if (leg.Force < PullForce)
        {
            log.Report(ViolationKind.Pull, side, time, leg.Foot, -leg.Force);
        }
        else if (leg.Force > SlipForce)
        {
            var cosine = leg.Axis.Dot(leg.Normal);
            _leastCosine = double.MinNative(_leastCosine, cosine);
            if (cosine < _slipCosine)
            {
                log.Report(ViolationKind.Slip, side, time, leg.Foot, Coefficient(cosine));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayHaveMetARiser(Vec3 foot) =>
        double.MinNative(foot.Z, _lastFoot.Z) < _relief.Ceiling
        && (double.IsInfinity(_relief.Steepest) || !Surveyed(_lastFoot));

    /// <summary>
    /// The depth of the leg's deepest point, exact wherever it exceeds <see cref="Ground.StrikeDepth"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LegDepth(Vec3 foot, Vec3 line)
    {
        // A leg that rises faster than the ground can is deepest at its foot, and no part above the ceiling matters.
        var headroom = _relief.Ceiling - Ground.StrikeDepth - foot.Z;
        var groundRiseSquared = _relief.Steepest * _relief.Steepest * (line.X * line.X + line.Y * line.Y);
        if (line.Z > 0 && (headroom <= 0 || line.Z * line.Z > groundRiseSquared))
        {
            return _footDepth;
        }

        var shareBelowCeiling = line.Z > headroom && headroom > 0 ? headroom / line.Z : 1;
        return ground.Depth(foot, foot + shareBelowCeiling * line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Surveyed(Vec3 point) =>
        point.X >= _least.X && point.X <= _most.X && point.Y >= _least.Y && point.Y <= _most.Y;

    private void Survey(Vec3 foot, Vec3 mass)
    {
        var alongX = foot.Y == mass.Y;
        var margin = new Vec3(SurveyMargin, alongX ? 0 : SurveyMargin, 0);
        _least = new Vec3(Math.Min(foot.X, mass.X), Math.Min(foot.Y, mass.Y), 0) - margin;
        _most = new Vec3(Math.Max(foot.X, mass.X), Math.Max(foot.Y, mass.Y), 0) + margin;
        _relief = ground.Survey(_least, _most, alongX);
    }
}
