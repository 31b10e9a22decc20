namespace Slipwalk;

/// <summary>
/// Stands a robot on the true ground so that its soles rest on it and no other part touches it. The robot, and then
/// each foot, is moved a little if a sole would rock on a crease, tip on a slope, or leave its leg no room.
/// </summary>
internal sealed class StartingStance : IStart
{
    /// <summary>A pose is reached if no error is above this share of the height.</summary>
    private const double Tolerance = 0.01;

    /// <summary>
    /// The times that the soles are set anew onto the ground, since a foot may not lie as it was asked.
    /// </summary>
    private const int Settlings = 3;

    /// <summary>The most times that a sole is then lifted off a peak or an edge between its corners.</summary>
    private const int Lifts = 24;

    /// <summary>A sole no deeper than this rests on the ground, m.</summary>
    private const double RestingDepth = 0.0005;

    /// <summary>Other parts keep this far from the ground, m: well beyond what the referee calls a touch.</summary>
    private const double Clearance = 0.001;

    /// <summary>A foot is moved in steps of this share of the height, which keeps it under the robot.</summary>
    private const double ShiftShare = 0.03;

    /// <summary>A sole rocks on ground that leaves its plane by more than this share of the height.</summary>
    private const double FlatShare = 0.002;

    /// <summary>
    /// It may slide as the walk begins on a slope above this, and tip on one across it above the second.
    /// </summary>
    private const double EasySlope = 0.35, EasyAcross = 0.2;

    /// <summary>
    /// What each counts, in squares of a step: for such a share, and for each unit of slope beyond those.
    /// </summary>
    private const double RockingCost = 15, SlopeCost = 200;

    /// <summary>The whole robot is moved by up to this many steps, about the width of its stance.</summary>
    private const int MoveMax = 10;

    /// <summary>What that counts for each square of a step: less than a foot's, since it keeps the stance.</summary>
    private const double MoveCost = 0.3;

    /// <summary>It is moved onto no ground that is higher or lower by more than this share of the height.</summary>
    private const double LevelShare = 0.2;

    /// <summary>The steps that are tried, nearest first. None is inwards, where the other leg is.</summary>
    private static readonly (int Ahead, int Out)[] Shifts =
    [
        .. from ahead in Enumerable.Range(-4, 9)
           from outwards in Enumerable.Range(0, 7)
           orderby ahead * ahead + outwards * outwards
           select (ahead, outwards),
    ];

    /// <summary>The same for the whole robot, along and across its heading.</summary>
    private static readonly Vec3[] Moves =
    [
        .. from ahead in Enumerable.Range(-MoveMax, 2 * MoveMax + 1)
           from left in Enumerable.Range(-MoveMax, 2 * MoveMax + 1)
           let move = new Vec3(ahead, left, 0)
           where move.Length <= MoveMax
           orderby move.Length
           select move,
    ];

    private readonly Biped _biped;
    private readonly Ground _ground;
    private readonly Vec3 _place;
    private readonly double _heading;
    private readonly InverseKinematics _poser;
    private readonly Collider _collider;

    /// <summary>Stands it with its centre of mass above or near a place, at a heading in radians.</summary>
    /// <exception cref="SettingException">The ground leaves it no room.</exception>
    public StartingStance(Biped biped, Ground ground, Vec3 place, double heading)
    {
        (_biped, _ground, _heading) = (biped, ground, heading);
        _place = SteadyPlace(place);
        _poser = new(biped.Skeleton);
        _collider = new(new(Physique.Model), ground);
        var (leftPlaces, rightPlaces) = (Footholds(Side.Left), Footholds(Side.Right));
        var (left, right) = (0, 0);
        while (Stand(leftPlaces[left], rightPlaces[right]) is { } obstacle)
        {
            left += obstacle.Leg == Side.Right ? 0 : 1;
            right += obstacle.Leg == Side.Left ? 0 : 1;
            Require.That(
                Math.Max(left, right) < Shifts.Length,
                "start",
                $"is on ground too uneven for this robot to stand on, since {obstacle.Cause}: "
                    + "move start.x and start.y, or turn it");
        }
    }

    public double[] Positions { get; private set; } = [];

    public Vec3 Centre { get; private set; }

    private Kinematics Kinematics => _poser.Dynamics.Kinematics;

    private CollisionModel Physique => _biped.Skeleton.Physique;

    private RobotParts Parts => Physique.Model.Parts;

    public Vec3 Foot(Side side) => Kinematics.Origin + LegOf(side).Foot(Kinematics);

    private Leg LegOf(Side side) => _biped.Skeleton.Legs[(int)side];

    /// <summary>The place itself, or a better one nearby for both feet as they usually stand.</summary>
    private Vec3 SteadyPlace(Vec3 place)
    {
        var (best, least) = (place, Cost(place));
        var (level, step) = (_ground.Height(place.X, place.Y), ShiftShare * _biped.Height);
        foreach (var move in Moves.TakeWhile(move => MoveCost * move.Dot(move) < least))
        {
            var moved = place + step * Frame.At(_heading).ToWorld(move.X, move.Y);
            var cost = MoveCost * move.Dot(move) + Cost(moved);
            if (cost < least && Soles(moved).All(IsNearTheLevel))
            {
                (best, least) = (moved, cost);
            }
        }

        return best;

        Pose[] Soles(Vec3 at) => [Foothold(at, Side.Left, default), Foothold(at, Side.Right, default)];

        bool IsNearTheLevel(Pose sole) => Math.Abs(sole.Position.Z - level) < LevelShare * _biped.Height;

        double Cost(Vec3 at) => Soles(at).Sum(Unsteadiness);
    }

    /// <summary>The places for a foot, best first.</summary>
    private Pose[] Footholds(Side side) =>
    [
        .. from shift in Shifts
           let sole = Foothold(_place, side, shift)
           orderby shift.Ahead * shift.Ahead + shift.Out * shift.Out + Unsteadiness(sole)
           select sole,
    ];

    /// <summary>The cost of a sole's rocking and tilting.</summary>
    private double Unsteadiness(Pose sole)
    {
        var (along, across) = (0.5 * _biped.Skeleton.SoleLength, 0.5 * _biped.Skeleton.SoleWidth);
        Vec3[] corners =
            [new(along, across, 0), new(along, -across, 0), new(-along, across, 0), new(-along, -across, 0)];
        var unevenness = corners.Max(corner => Math.Abs(_ground.Depth(sole * corner)));
        var rocking = Math.Max(unevenness / (FlatShare * _biped.Height) - 1, 0);
        var steep = Math.Max(sole.Rotation.Z.Horizontal.Length - EasySlope, 0);
        var askew = across > 0 ? Math.Max(Math.Abs(sole.Rotation.Y.Z) - EasyAcross, 0) : 0;
        return RockingCost * rocking + SlopeCost * (steep + askew);
    }

    private Pose Foothold(Vec3 place, Side side, (int Ahead, int Out) shift)
    {
        var (frame, step) = (Frame.At(_heading), ShiftShare * _biped.Height);
        var across = side.Sign() * (0.5 * _biped.Width + shift.Out * step);
        var foot = place + across * frame.Left + shift.Ahead * step * frame.Forward;
        return new(foot with { Z = _ground.Height(foot.X, foot.Y) }, Mat3.FromZ(_ground.Normal(foot), frame.Forward));
    }

    /// <summary>Poses it on two footholds, and returns what is in the way, if anything is.</summary>
    private Obstacle? Stand(Pose left, Pose right)
    {
        Centre = _place with { Z = 0.5 * (left.Position.Z + right.Position.Z) + _biped.Height };
        Positions = Placed(Centre - _biped.Height * Vec3.UnitZ);
        for (var round = 1; ; round++)
        {
            if (!(_poser.Reach(Positions, new(left, right, Centre, _heading)) < Tolerance * _biped.Height))
            {
                return new(null, "its legs do not reach");
            }

            if (round < Settlings)
            {
                (left, right) = (Rested(left, Side.Left), Rested(right, Side.Right));
                continue;
            }

            var touches = _collider.Find(Kinematics, Clearance).ToArray();
            var (leftLift, rightLift) = (Lift(touches, Side.Left), Lift(touches, Side.Right));
            if (leftLift + rightLift == 0 || round == Settlings + Lifts)
            {
                return touches.Where(IsInTheWay).Select(ObstacleOf).FirstOrDefault();
            }

            (left, right) = (Raised(left, leftLift), Raised(right, rightLift));
        }
    }

    /// <summary>The standing pose, turned to the heading and then moved.</summary>
    private double[] Placed(Vec3 place)
    {
        double[] q = [.. _biped.StandingPose];
        var turn = Quat.Turn(_heading * Vec3.UnitZ);
        (q[0], q[1], q[2]) = place + turn.ToMatrix() * new Vec3(q[0], q[1], q[2]);
        (turn * Quat.Read(q.AsSpan(3))).Write(q.AsSpan(3));
        return q;
    }

    private static Pose Raised(Pose sole, double rise) => sole with { Position = sole.Position + rise * Vec3.UnitZ };

    /// <summary>A sole moved up or down until its deepest corner is on the ground.</summary>
    private Pose Rested(Pose sole, Side side)
    {
        var depths =
            from index in Physique.ShapesOf(side)
            let shape = Parts.Shapes[index]
            from bead in Outline.Of(shape, Kinematics.PoseOf(Kinematics.Tree.Bodies[shape.Body]))
            select _ground.Depth(Kinematics.Origin + bead.Centre - bead.Radius * sole.Rotation.Z);
        return Raised(sole, depths.Max());
    }

    /// <summary>A foot's depth in the ground, m. It must rise by at least that, and on a slope by more.</summary>
    private double Lift(Touch[] touches, Side side) => touches
        .Where(touch => touch.Gap < -RestingDepth && Physique.FootOfShape[touch.Shape] == side)
        .Select(touch => -touch.Gap)
        .DefaultIfEmpty()
        .Max();

    private bool IsInTheWay(Touch touch) =>
        touch.Gap < (Physique.FootOfShape[touch.Shape] is null ? Clearance : -RestingDepth);

    private Obstacle ObstacleOf(Touch touch)
    {
        var body = Parts.Bodies[Parts.Shapes[touch.Shape].Body].Name;
        return new(Physique.LegOfShape[touch.Shape], $"the body \"{body}\" would be in the ground");
    }

    /// <summary>Why it cannot stand, and the leg whose foot should move; null if both should.</summary>
    private sealed record Obstacle(Side? Leg, string Cause);
}
