namespace Slipwalk;

/// <summary>About a step of the way ahead.</summary>
/// <param name="Distance">Where it begins, m.</param>
/// <param name="Grade">Its rise over its length.</param>
/// <param name="IsBroken">Whether some of it gives no foothold.</param>
internal readonly record struct Stretch(double Distance, double Grade, bool IsBroken);

/// <summary>
/// Finds how far a chain of footholds leads along two lanes, and how steep it is. A foothold is reached if it holds,
/// and a step that the legs can take leads to it from one that is reached in the other lane.
/// </summary>
internal sealed class TraversabilityScan(WalkerLimits walker)
{
    /// <summary>The longest step and the greatest rise or drop, as shares of the height.</summary>
    public const double StrideShare = 0.8, RiseShare = 0.3;

    /// <summary>A grade is measured over this share of the height: about a step.</summary>
    private const double StretchShare = 0.5;

    private readonly bool[][] _isReached = [new bool[Lane.SamplesMax], new bool[Lane.SamplesMax]];
    private readonly double _riseMax = RiseShare * walker.Pendulum.Height;
    private readonly Stretch[] _grades = new Stretch[Lane.SamplesMax];
    private int _gradeCount;

    /// <summary>
    /// From the stance foot to the last place where both feet can stand, m. It is infinite if the way goes on.
    /// </summary>
    public double Open { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether it ends at ground of which the map has no data.</summary>
    public bool EndsInTheUnknown { get; private set; }

    /// <summary>From the stance foot to the last foothold of its own lane that is reached, m.</summary>
    public double Reached { get; private set; }

    /// <summary>The stretches up to there.</summary>
    public ReadOnlySpan<Stretch> Grades => _grades.AsSpan(0, _gradeCount);

    /// <summary>Takes the way to be level and endless.</summary>
    public void Clear() => (Open, EndsInTheUnknown, _gradeCount) = (double.PositiveInfinity, false, 0);

    /// <summary>Whether a leg can step from a height to a sample, over ground that is at most so high, m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanStep(double level, in FootholdSample to, double obstacle) =>
        double.MaxNative(obstacle, level) - double.MinNative(to.Height, level) <= _riseMax;

    /// <summary>Scans the lane of the stance foot and that of the other.</summary>
    public void Scan(Lane stance, Lane other)
    {
        var count = stance.Samples.Length;
        Array.Clear(_isReached[0]);
        Array.Clear(_isReached[1]);
        _isReached[0][Lane.Behind] = true;
        var (lastOwn, lastOther) = (Lane.Behind, Lane.Behind);
        for (var at = Lane.Behind; at < count; at++)
        {
            _isReached[1][at] = Reaches(other.Samples, at, stance.Samples, _isReached[0]);
            _isReached[0][at] |= Reaches(stance.Samples, at, other.Samples, _isReached[1]);
            (lastOwn, lastOther) = (_isReached[0][at] ? at : lastOwn, _isReached[1][at] ? at : lastOther);
        }

        // A step may lead from the last foothold to ground beyond the samples.
        var last = Math.Min(lastOwn, lastOther);
        var ends = last + Lane.Within(StrideShare) < count;
        Open = ends ? (last - Lane.Behind) * stance.Spacing : double.PositiveInfinity;
        var beyond = last + Lane.Within(StrideShare) / 2;
        EndsInTheUnknown = ends && !(stance.Samples[beyond].IsKnown && other.Samples[beyond].IsKnown);
        Reached = (lastOwn - Lane.Behind) * stance.Spacing;
        MeasureGrades(stance);
    }

    private bool Reaches(
        ReadOnlySpan<FootholdSample> lane, int to, ReadOnlySpan<FootholdSample> earlier, bool[] isReached)
    {
        var obstacle = lane[to].Height;
        for (var from = to; from >= Math.Max(to - Lane.Within(StrideShare), Lane.Behind) && lane[to].Holds; from--)
        {
            obstacle = double.MaxNative(obstacle, lane[from].Highest);
            if (isReached[from] && CanStep(earlier[from].Height, lane[to], obstacle))
            {
                return true;
            }
        }

        return false;
    }

    private void MeasureGrades(Lane lane)
    {
        var (from, level) = (Lane.Behind, 0.0);
        _gradeCount = 0;
        for (var at = from; at < lane.Samples.Length; at++)
        {
            if (_isReached[0][at] && at - from >= Lane.Within(StretchShare))
            {
                var (height, length) = (lane.Samples[at].Height, (at - from) * lane.Spacing);
                var isBroken = lane.Samples[at].Behind < at - from;
                _grades[_gradeCount++] = new((from - Lane.Behind) * lane.Spacing, (height - level) / length, isBroken);
                (from, level) = (at, height);
            }
        }
    }
}
