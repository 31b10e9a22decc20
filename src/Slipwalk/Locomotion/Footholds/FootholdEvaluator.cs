namespace Slipwalk;

/// <summary>
/// Judges the footholds along a straight line. One holds if the footprint lies on a plane that is not too steep,
/// and nothing rises into the foot or the shin. The rest of the sole may overhang. It costs
/// <code>
/// w_rough (the departure from that plane)² + w_edge (the lack of room to either side)² + w_slip (steepness)
/// </code>
/// </summary>
internal sealed class FootholdEvaluator(WalkerLimits walker, FootholdTuning tuning)
{
    /// <summary>Ground that leaves a sole's plane by more than this share of the height is an edge.</summary>
    private const double RoughShare = 0.025;

    /// <summary>A sole may lie on its edge with this share of that under the other, beyond its ankle's roll.</summary>
    private const double TiltSlack = 0.2;

    /// <summary>A leg sticks out no further than this share of the height.</summary>
    private const double BulgeShare = 0.4;

    /// <summary>The room across the line is sought up to this share of the height. More is as good as any.</summary>
    private const double AcrossShare = 0.15;

    /// <summary>
    /// A bank leaves little friction for a step, so it costs up to as much as changing one by 0.4 h. That grows between
    /// these shares of the steepest slope that is stood on: from 18° to 26°.
    /// </summary>
    private const double SlipCost = 0.15, SlipFrom = 0.6, SlipFull = 0.9;

    private readonly double _spacing = Lane.SpacingShare * walker.Pendulum.Height;
    private readonly double _rough = RoughShare * walker.Pendulum.Height;
    private readonly double _margin = tuning.Margin * walker.Pendulum.Height;

    /// <summary>Fills in the samples from a place on along a way, for a sole that points along a frame.</summary>
    public void Judge(TerrainBelief terrain, Vec3 first, Frame way, Frame sole, Span<FootholdSample> samples)
    {
        var direction = sole.ToLocal(way.Forward);
        var (along, across) = walker.Extent(direction);
        Sample(terrain, first, way, across + _margin, Math.Abs(direction.X), samples);

        var (centre, half) = (walker.Footprint.Centre * direction.X, walker.Footprint.Extent(direction) + _margin);
        var (back, front) = (Math.Max(Count(half - centre), 1), Math.Max(Count(half + centre), 1));
        for (var i = 0; i < samples.Length; i++)
        {
            var (from, to) = (Math.Max(i - back, 0), Math.Min(i + front, samples.Length - 1));
            var rise = (samples[to].Height - samples[from].Height) / (to - from);
            var departure = Departure(samples[from..(to + 1)], rise) / _rough;
            var holds = Math.Abs(rise) < terrain.SlopeMax * _spacing
                && departure <= 1
                && IsClear(samples, i, samples[from].Height + (i - from) * rise, rise, direction.X, along);
            var steepness = new Vec3(rise / _spacing, samples[i].Tilt, 0).Length / terrain.SlopeMax;
            var slipCost = SlipCost * Ramps.Linear((steepness - SlipFrom) / (SlipFull - SlipFrom));
            samples[i].Cost = holds ? tuning.RoughCost * departure * departure + slipCost : double.PositiveInfinity;
        }

        FindRoom(samples);
    }

    /// <summary>Judges one place, for a sole that points along a frame.</summary>
    public FootholdSample JudgeAt(TerrainBelief terrain, Vec3 place, Frame sole)
    {
        Span<FootholdSample> samples = stackalloc FootholdSample[2 * Lane.Behind + 1];
        Judge(terrain, place - Lane.Behind * _spacing * sole.Forward, sole, sole, samples);
        return samples[Lane.Behind];
    }

    /// <summary>
    /// How far a foot at a place may move to the right of a way and to its left before it meets an edge, m.
    /// </summary>
    public (double Right, double Left) RoomAcross(TerrainBelief terrain, Vec3 place, Frame way, Frame sole)
    {
        var across = walker.Extent(sole.ToLocal(way.Forward)).Across;
        var gradient = terrain.Gradient(place);
        return (Room(-way.Left), Room(way.Left));

        double Room(Vec3 outwards)
        {
            for (var i = 1; i <= Lane.Within(AcrossShare); i++)
            {
                var offset = (across + i * _spacing) * outwards;
                if (Math.Abs(terrain.Map.Height(place + offset) - place.Z - gradient.Dot(offset)) > 2 * _rough)
                {
                    return i * _spacing;
                }
            }

            return double.PositiveInfinity;
        }
    }

    /// <summary>The greatest distance of some samples from a line through the first, m.</summary>
    private static double Departure(ReadOnlySpan<FootholdSample> samples, double rise)
    {
        var greatest = 0.0;
        for (var i = 0; i < samples.Length; i++)
        {
            var plane = samples[0].Height + i * rise;
            var own = double.MaxNative(samples[i].Highest - plane, plane - samples[i].Lowest);
            greatest = double.MaxNative(greatest, own);
        }

        return greatest;
    }

    private int Count(double distance) => (int)Math.Round(distance / _spacing);

    private void Sample(
        TerrainBelief terrain, Vec3 first, Frame way, double halfWidth, double forward, Span<FootholdSample> samples)
    {
        // A slope across the line is no edge, so it is taken out of the two sides, as far as the ankle can roll.
        var tiltMax = halfWidth * Math.Min(terrain.SlopeMax, walker.RollRoom / Math.Max(forward, Vec3.Tiny));
        var aside = halfWidth * way.Left;
        for (var i = 0; i < samples.Length; i++)
        {
            var place = first + i * _spacing * way.Forward;
            var (left, right) = (terrain.Map.Height(place + aside), terrain.Map.Height(place - aside));
            var (middle, tilt) = (terrain.Map.Height(place), 0.5 * (left - right));
            var isKnown = terrain.Map.IsKnown(place);
            var isStood = isKnown && Math.Abs(tilt) < tiltMax + TiltSlack * _rough;
            tilt = Math.Clamp(tilt, -tiltMax, tiltMax);
            samples[i] = new()
            {
                Height = middle,
                Tilt = tilt / halfWidth,
                IsKnown = isKnown,
                Highest = Math.Max(middle, Math.Max(left - tilt, right + tilt)),
                Lowest = isStood ? Math.Min(middle, Math.Min(left - tilt, right + tilt)) : double.NegativeInfinity,
            };
        }
    }

    /// <summary>Whether nothing rises from the sole's plane into the foot or the shin.</summary>
    private bool IsClear(
        ReadOnlySpan<FootholdSample> samples, int at, double height, double rise, double forward, double halfLength)
    {
        var (reach, profile) = (Lane.Within(BulgeShare), walker.Profile);
        for (var i = Math.Max(at - reach, 0); i <= Math.Min(at + reach, samples.Length - 1); i++)
        {
            var above = samples[i].Highest - height - (i - at) * rise;
            if (above > _rough)
            {
                var isAhead = (i - at) * forward > 0;
                var (side, share) = isAhead ? (profile.Front, tuning.ShinShare) : (profile.Back, tuning.CalfShare);
                var bulge = share * Math.Abs(forward) * profile.At(side, above);
                if ((Math.Abs(i - at) - 0.5) * _spacing < Math.Max(bulge, halfLength + _margin))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Counts each sample's room, and charges for the lack of it. The ends of the line have plenty.</summary>
    private void FindRoom(Span<FootholdSample> samples)
    {
        for (var i = 0; i < samples.Length; i++)
        {
            samples[i].Behind = !samples[i].Holds ? 0 : i > 0 ? samples[i - 1].Behind + 1 : Lane.SamplesMax;
        }

        for (var i = samples.Length - 1; i >= 0; i--)
        {
            ref var sample = ref samples[i];
            sample.Ahead = !sample.Holds ? 0 : i < samples.Length - 1 ? samples[i + 1].Ahead + 1 : Lane.SamplesMax;
            var lack = Ramps.Linear(1 - Lane.SpacingShare * Math.Min(sample.Behind, sample.Ahead) / tuning.Room);
            sample.Cost += tuning.EdgeCost * lack * lack;
        }
    }
}
