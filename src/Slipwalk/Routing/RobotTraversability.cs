namespace Slipwalk;

/// <summary>Asks a robot's gait planner about a map.</summary>
internal sealed class RobotTraversability : ITraversability
{
    /// <summary>As <see cref="RouteLimits"/> says. Soles lie badly on uneven ground, and ankles must roll.</summary>
    private const double Care = 8, AcrossCost = 25;

    /// <summary>Feet whose heights differ by more than this share of the height are astride a step.</summary>
    private const double AstrideShare = 0.1;

    /// <summary>A line is followed in stretches of this many heights, which a <see cref="Lane"/> holds.</summary>
    private const double Stretch = 3;

    /// <summary>
    /// A foot that stays needs ground under its whole support. The costs are as <see cref="RestingPlace"/> counts.
    /// </summary>
    private static readonly FootholdTuning Resting =
        new() { FootprintShare = 1, Margin = 0.027, Room = 0.07, RoughCost = 0.04, EdgeCost = 0.01 };

    private readonly WalkerLimits _walker;
    private readonly TerrainBelief _terrain;
    private readonly FootholdSearch _footholds;
    private readonly FootholdEvaluator _evaluator;
    private readonly double _height;

    public RobotTraversability(Biped biped, Briefing briefing)
    {
        var tuning = new PlannerTuning();
        (_walker, _height) = (BipedLimits.Of(biped, briefing, tuning), biped.Height);
        _terrain = new(_walker, tuning.Belief, new(briefing.Map));
        _footholds = new(_walker, tuning.Footholds);
        var resting = new PlannerTuning { Footholds = Resting };
        _evaluator = new(BipedLimits.Of(biped, briefing, resting), Resting);
        var footprint = 2 * (_walker.Footprint.HalfLength / _height + tuning.Footholds.Margin);
        var gap = TraversabilityScan.StrideShare - footprint;
        Limits = new(TraversabilityScan.RiseShare, gap, _terrain.SlopeMax, briefing.Gait.StepWidth / _height)
        {
            SoleLength = _walker.SoleLength / _height,
            Bulges = [.. biped.Bulges.Select(bulge => new Bulge(bulge.Above / _height, bulge.Radius / _height))],
            Care = Care,
            AcrossCost = AcrossCost,
        };
    }

    public RouteLimits Limits { get; }

    public double RestCost(Vec3 place, Frame heading)
    {
        _terrain.Map.StandOn(_height * place, heading, rise: null);
        var (left, right) = (Judge(Side.Left), Judge(Side.Right));
        var isAstride = Math.Abs(left.Height - right.Height) > AstrideShare * _height;
        return isAstride ? double.PositiveInfinity : 0.5 * (left.Cost + right.Cost);

        FootholdSample Judge(Side side) =>
            _evaluator.JudgeAt(_terrain, 0.5 * side.Sign() * _walker.Gait.StepWidth * heading.Left, heading);
    }

    public double? Stop(Vec3 from, Frame way, double length)
    {
        var scan = _footholds.Scan;
        for (var done = 0.0; done < length && !_terrain.Map.IsLevel; done += scan.Reached / _height)
        {
            _terrain.Map.StandOn(_height * (from + way.ToWorld(done, -0.5 * Limits.StepWidth)), way, rise: null);
            _footholds.Survey(_terrain, Side.Left, way, way, _walker.Gait.StepWidth, Stretch * _height);
            if (double.IsFinite(scan.Open))
            {
                return done + scan.Open / _height < length ? done + scan.Open / _height : null;
            }
        }

        return null;
    }
}
