namespace Slipwalk;

/// <summary>
/// Keeps two feet as they came to stand: their distance, and each sole's angle to the line between them. The model's
/// errors leave small steady forces, under which feet creep on soft ground in a long stand.
/// </summary>
internal sealed class StanceKeeper(TrackedFoot[] feet)
{
    private readonly Frame[] _angles = new Frame[2];
    private double? _distance;

    /// <summary>Forgets how they stood.</summary>
    public void Release() => _distance = null;

    /// <summary>The turn and the shift that would put a foot back.</summary>
    public Spatial Error(Side side)
    {
        var line = (feet[(int)Side.Left].Middle - feet[(int)Side.Right].Middle).Horizontal;
        var frame = Frame.Along(line);
        if (_distance is not { } distance)
        {
            (_distance, _angles[0], _angles[1]) = (line.Length, Angle(feet[0], frame), Angle(feet[1], frame));
            return default;
        }

        var turn = Angle(feet[(int)side], frame).Forward.Cross(_angles[(int)side].Forward);
        return new(turn, 0.5 * side.Sign() * (distance - line.Length) * frame.Forward);
    }

    private static Frame Angle(TrackedFoot foot, Frame line) => Frame.Along(line.ToLocal(foot.Sole.Rotation.X));
}
