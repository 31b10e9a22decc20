namespace Slipwalk.Files;

/// <summary>
/// Cuts one stride out of a walk, from a landing of the left foot to the next, and closes it to a loop. What its ends
/// differ by is spread evenly over it, and its time is stretched to a whole number of frames.
/// </summary>
internal static class Stride
{
    /// <summary>A foot has landed if it was off the ground for this long, s. Less is a bounce.</summary>
    private const double SwingMin = 0.05;

    /// <summary>A difference of velocity counts as the way that it makes in this time, s.</summary>
    private const double VelocityTime = 0.05;

    /// <summary>A loop drops a turn that is less than this, rad, and a rise that is less than this, m.</summary>
    private const double StraightWithin = 0.035, LevelWithin = 0.01;

    /// <exception cref="InputException">The walk has no whole stride after its first.</exception>
    public static Clip Loop(Take take, double fps)
    {
        var landings = Landings(take);
        if (landings.Count < 3)
        {
            throw new InputException(take.Source, null, "has too few steps to cut a cycle from; walk for longer");
        }

        var (from, to) = landings.Zip(landings.Skip(1)).Skip(1).MinBy(ends => Mismatch(ends.First, ends.Second));
        var intervals = Math.Max(Math.Round((to.Time - from.Time) * fps), 1);
        var clip = Clip.Sample(take, fps, from.Time, (to.Time - from.Time) / intervals, intervals + 1);
        Close(clip, pace: (to.Time - from.Time) * fps / intervals);
        return clip;
    }

    private static List<Still> Landings(Take take)
    {
        List<Still> landings = [];
        var touched = take.Stills[0].Time;
        foreach (var (before, still) in take.Stills.Zip(take.Stills.Skip(1)).Where(pair => pair.Second.Left))
        {
            if (!before.Left && still.Time - touched > SwingMin)
            {
                landings.Add(still);
            }

            touched = still.Time;
        }

        return landings;
    }

    private static double Mismatch(Still a, Still b) =>
        a.Positions.Zip(b.Positions, (x, y) => (x - y) * (x - y)).Skip(7).Sum()
        + a.Velocities.Zip(b.Velocities, (x, y) => Math.Pow(VelocityTime * (x - y), 2)).Skip(Tree.BaseDofs).Sum();

    /// <summary>Makes the last frame the first, turned and moved on, in a clip that plays at a pace.</summary>
    private static void Close(Clip clip, double pace)
    {
        var (frames, model) = (clip.Frames, clip.Take.Model);
        var end = Repeated(frames[0], frames[^1]);
        var (q, v) = (frames[^1].Positions.ToArray(), frames[^1].Velocities.ToArray());
        int[] rotations = [.. Take.Rotations(model)];
        var plain = Enumerable.Range(0, q.Length).Except(rotations.SelectMany(at => Enumerable.Range(at, 4))).ToList();
        foreach (var (index, (_, positions, velocities, _, _)) in frames.Index())
        {
            var share = (double)index / (frames.Length - 1);
            plain.ForEach(at => positions[at] += share * (end.Positions[at] - q[at]));
            foreach (var at in rotations)
            {
                var turn = (Quat.Read(q.AsSpan(at)).Inverse * Quat.Read(end.Positions.AsSpan(at))).ToTurn();
                (Quat.Read(positions.AsSpan(at)) * Quat.Turn(share * turn)).Write(positions.AsSpan(at));
            }

            for (var dof = 0; dof < v.Length; dof++)
            {
                velocities[dof] = pace * (velocities[dof] + share * (end.Velocities[dof] - v[dof]));
            }
        }

        frames[^1] = frames[^1] with { Left = frames[0].Left, Right = frames[0].Right };
    }

    /// <summary>The first frame, at the place and the heading of the last.</summary>
    private static Still Repeated(Still first, Still last)
    {
        var (q, v) = (first.Positions.ToArray(), first.Velocities.ToArray());
        var rotation = Quat.Read(q.AsSpan(3));
        var yaw = (Quat.Read(last.Positions.AsSpan(3)) * rotation.Inverse).ToTurn().Z;
        var turn = Quat.Turn((Math.Abs(yaw) < StraightWithin ? 0 : yaw) * Vec3.UnitZ);
        (q[0], q[1]) = (last.Positions[0], last.Positions[1]);
        q[2] = Math.Abs(last.Positions[2] - q[2]) < LevelWithin ? q[2] : last.Positions[2];
        (turn * rotation).Write(q.AsSpan(3));
        (v[0], v[1], v[2]) = turn.ToMatrix() * Vec3.Read(v);
        return last with { Positions = q, Velocities = v };
    }
}
