namespace Slipwalk;

/// <summary>
/// The costs of the whole-body QP. Each is an acceleration, m/s², or an angular one times a length of the robot, and
/// each rate is a multiple of the pendulum's λ. So one set of gains serves robots of every size.
/// </summary>
internal sealed class Tasks
{
    /// <summary>
    /// A standing sole's velocity dies at this rate. It outweighs all else: other tasks push against it.
    /// </summary>
    private const double StanceRate = 6, StanceWeight = 4000;

    /// <summary>
    /// Along a leg with springs that stands alone it dies at this rate, which stops the motors from ringing on them.
    /// </summary>
    private const double SpringRate = 12;

    /// <summary>The height is held softly, which spares the legs' springs, but ahead of the swing.</summary>
    private const double HeightRate = 3, HeightWeight = 150;

    /// <summary>The swing foot is stiff enough to land within millimetres against its joints' friction.</summary>
    private const double SwingRate = 7.6, SwingWeight = 7;

    /// <summary>
    /// An error of its height counts this many times, so that a leg at its limits falls behind and stays up.
    /// </summary>
    private const double LiftShare = 2;

    /// <summary>The trunk gives way first when a motor is at its limit.</summary>
    private const double TrunkRate = 3.4, TrunkWeight = 0.3;

    /// <summary>
    /// Its heading is held softly and well damped. A stiff hold would add to the twist of a fast walk.
    /// </summary>
    private const double YawRate = 2, YawDamping = 2.1;

    /// <summary>A swinging sole's turn matters less than its place.</summary>
    private const double SoleRate = 5.5, SoleWeight = 0.8;

    /// <summary>The rate at which a leg's spare joints return to their standing positions.</summary>
    private const double PostureRate = 2.8;

    /// <summary>
    /// The damping ratio of the height, the trunk and the swing. More would amplify the sensors' noise.
    /// </summary>
    private const double Damping = 0.85;

    /// <summary>The weight on the centre of pressure. The steps' model rests on it.</summary>
    private const double PressureWeight = 3000;

    /// <summary>
    /// The weight on the feet's shares of the load, which move the centre of pressure from foot to foot.
    /// </summary>
    private const double LoadWeight = 100;

    /// <summary>A heel that may rise is pulled down, by less than the trunk counts, so only a range lifts it.</summary>
    private const double HeelRate = 3, HeelWeight = 0.015;

    /// <summary>Beyond a tilt of the first, rad, the trunk counts for more and more, up to the second times.</summary>
    private const double TiltEasy = 0.11, FirmnessMax = 6;

    /// <summary>The same for its twist, rad, of which each step has some.</summary>
    private const double TwistEasy = 0.3;

    /// <summary>
    /// A standing sole's roll counts by only this share. One that rocks on a crease rolls its ankle to a stop, and the
    /// trunk must not then be thrown to hold it.
    /// </summary>
    private const double RollShare = 0.2;

    private readonly TaskRows _rows;
    private readonly Kinematics _kinematics;
    private readonly Biped _biped;
    private readonly TrackedFoot[] _feet;
    private readonly double _height;
    private readonly double _pressRate;
    private readonly Gains _stance;
    private readonly Gains _body;
    private readonly Gains _trunk;
    private readonly Gains _yaw;
    private readonly Gains _swing;
    private readonly Gains _swingTurn;
    private readonly Gains _heel;
    private readonly Gains _posture;

    public Tasks(Biped biped, double controlRate, LegDynamics legs, TaskRows rows)
    {
        _rows = rows;
        _kinematics = legs.Kinematics;
        _biped = biped;
        _feet = legs.Feet;
        _height = biped.Height;
        _stance = Scaled(StanceRate, 1, StanceWeight);
        _pressRate = Gains.RateOf(biped.Skeleton.HasLegSprings ? SpringRate : StanceRate, biped, controlRate);
        _body = Scaled(HeightRate, Damping, HeightWeight);
        _trunk = Scaled(TrunkRate, Damping, TrunkWeight);
        _yaw = Scaled(YawRate, YawDamping, TrunkWeight);
        _swing = Scaled(SwingRate, Damping, SwingWeight);
        _swingTurn = Scaled(SoleRate, 1, SoleWeight);
        _heel = Scaled(HeelRate, 1, HeelWeight);
        _posture = Scaled(PostureRate, 1, 0);

        Gains Scaled(double rate, double damping, double weight) =>
            new(Gains.RateOf(rate, biped, controlRate), damping, Math.Sqrt(weight));
    }

    /// <summary>The most rows that a tick's tasks add.</summary>
    public static int RowsMax => 2 * (7 + 2) + 1 + 1 + 3;

    /// <summary>
    /// Keeps a sole still on ground that seems to move at a velocity. Each turn counts by how far it moves the sole's
    /// edges.
    /// </summary>
    public void HoldFoot(in SoleContact contact, Vec3 groundVelocity)
    {
        var (side, (point, axes)) = ((int)contact.Side, contact.Pose);
        var link = _feet[side].Link;
        ref readonly var velocity = ref _kinematics.Velocities[link];
        var drift = _feet[side].DriftAt(point);
        var slide = groundVelocity - velocity.At(point);
        var pressRate = _rows.Contacts.Length == 1 ? _pressRate : _stance.Rate;
        var answer = _stance.Rate * slide + (pressRate - _stance.Rate) * axes.Z.Dot(slide) * axes.Z;
        _rows.Move(side, point, axes, answer - drift, new(_stance.Scale, _stance.Scale, _stance.Scale));

        var edges = new Vec3(RollShare * contact.HalfWidth, contact.HalfLength, 0);
        var levers = edges with { Z = double.Hypot(contact.HalfWidth, 0.5 * _biped.Skeleton.SoleLength) };
        var spin = _kinematics.Drifts[link].Angular;
        _rows.Turn(side, axes, -_stance.Rate * velocity.Angular - spin, _stance.Scale * levers);
        if (contact.IsOnToe)
        {
            var lowering = _heel.Answer(-contact.HeelAngle, -axes.Y.Dot(velocity.Angular));
            _rows.Accelerate(side, new(axes.Y, default), lowering - axes.Y.Dot(spin), _heel.Scale * _height);
        }
    }

    /// <summary>Steers a foot's underside along a path, which counts from the kinematics' origin.</summary>
    public void SwingFoot(TrackedFoot foot, in Motion path)
    {
        var answer = _swing.Answer(path.Position - foot.Underside, path.Velocity - foot.UndersideVelocity);
        var acceleration = path.Acceleration + answer - _kinematics.DriftAt(foot.Link, foot.Sole.Position);
        var scales = _swing.Scale * new Vec3(1, 1, LiftShare);
        _rows.Move((int)foot.Side, foot.Sole.Position, Mat3.Identity, acceleration, scales);
    }

    /// <summary>
    /// Turns a swinging sole as planned, about the axes that its leg has. Its pitch counts by a share.
    /// </summary>
    public void TurnFoot(TrackedFoot foot, in SoleReferences plan, double care)
    {
        var (rotation, rate) = foot.Swing(plan);
        var now = foot.Sole.Rotation;
        var answer = _swingTurn.Answer(now.TurnTo(rotation), rate - _kinematics.Velocities[foot.Link].Angular);
        var (rolls, pitches) = (_biped.Skeleton.SoleWidth > 0 ? 1 : 0, _biped.Skeleton.SoleLength > 0 ? 1 : 0);
        var scales = _swingTurn.Scale * _height * new Vec3(rolls, care * pitches, pitches);
        _rows.Turn((int)foot.Side, now, answer - _kinematics.Drifts[foot.Link].Angular, scales);
    }

    /// <summary>Turns the base to a heading, rad, which moves at a rate, rad/s, and bows it by an angle, rad.</summary>
    public void HoldTrunk(double heading, double turnRate, double bow, double yawShare)
    {
        var (sin, cos) = Math.SinCos(heading);
        var facing = new Mat3(new(cos, sin, 0), new(-sin, cos, 0), Vec3.UnitZ);
        var wanted = facing * Mat3.About(Vec3.UnitY, bow) * _biped.Skeleton.Upright;
        var rate = turnRate * Vec3.UnitZ - _kinematics.Velocities[0].Angular;
        var error = _kinematics.Poses[0].Rotation.TurnTo(wanted);
        var tilt = 1 / TiltEasy * error.Horizontal;
        var firmness = 1 + double.MinNative(tilt.Dot(tilt), FirmnessMax);
        var twist = error.Z / TwistEasy;
        var yawFirmness = yawShare * (1 + double.MinNative(twist * twist, FirmnessMax));
        var scales = _trunk.Scale * _height * new Vec3(firmness, firmness, yawFirmness);
        var answer = _trunk.Answer(error, rate) with { Z = _yaw.Answer(error.Z, rate.Z) };
        _rows.Turn(Formulation.Base, Mat3.Identity, answer, scales);
    }

    /// <summary>Holds the centre of mass to its height, under a gravity that includes any unknown load, m/s².</summary>
    public void HoldHeight(in HeightMotion wanted, in WalkerState state, double gravity, double care)
    {
        var answer = _body.Answer(wanted.Height - state.Position.Z, wanted.Rate - state.Velocity.Z);
        _rows.Lift(gravity + wanted.Acceleration + answer, care * _body.Scale);
    }

    /// <inheritdoc cref="TaskRows.ShareWeight"/>
    public void ShareWeight(double share) => _rows.ShareWeight(share, Math.Sqrt(LoadWeight));

    /// <inheritdoc cref="TaskRows.Press(int, double)"/>
    public void Press(int index) => _rows.Press(index, Math.Sqrt(PressureWeight));

    /// <inheritdoc cref="TaskRows.Settle"/>
    public void Settle(ReadOnlySpan<double> q) => _rows.Settle(q, _posture);
}
