namespace Slipwalk;

/// <summary>
/// The torque-speed curve of some motors, as their data sheet gives it. Both the plant and the controller know it. What
/// is left null keeps its value.
/// </summary>
public sealed record MotorRating
{
    /// <summary>The name of the joints that they drive. A * stands for any letters, and a ? for one.</summary>
    public required string Joints { get; init; }

    /// <summary>The greatest torque either way, N m or N; 0.000001 to 1,000,000. Default: the file's.</summary>
    public double? TorqueMax { get; init; }

    /// <summary>
    /// The speed up to which that torque is held, rad/s or m/s; 0 to <see cref="SpeedMax"/>, which is its default.
    /// </summary>
    public double? CornerSpeed { get; init; }

    /// <summary>The speed at which the torque has fallen in a line to zero; 0.001 to 10,000. Default: none.</summary>
    public double? SpeedMax { get; init; }

    /// <summary>A model with some ratings, of which a later one wins.</summary>
    /// <exception cref="SettingException">One names no motor, or a curve does not fall.</exception>
    internal static RobotModel Apply(RobotModel model, IReadOnlyList<MotorRating> ratings)
    {
        if (ratings.Count == 0)
        {
            return model;
        }

        var parts = model.Parts;
        foreach (var (index, rating) in ratings.Index())
        {
            Require.That(
                parts.Motors.Any(motor => rating.Names(parts.Joints[motor.Joint])),
                $"motor.{index}.joints",
                $"names no joint that has a motor, such as \"{parts.Joints[parts.Motors[0].Joint].Name}\"");
        }

        return new(parts with { Motors = [.. parts.Motors.Select(Rated)] });

        Motor Rated(Motor motor)
        {
            var own = ratings.Index().Where(rating => rating.Item.Names(parts.Joints[motor.Joint])).ToList();
            var torque = TorqueOf(ratings, parts.Joints[motor.Joint].Name);
            var speedMax = own.FindLast(rating => rating.Item.SpeedMax is not null).Item?.SpeedMax;
            var (index, corner) = own.FindLast(rating => rating.Item.CornerSpeed is not null);
            Require.That(
                corner is null || corner.CornerSpeed <= speedMax,
                $"motor.{index}.corner_speed",
                $"needs a speed_max that is at least as great, for \"{parts.Joints[motor.Joint].Name}\"");
            return motor with
            {
                Min = -torque ?? motor.Min,
                Max = torque ?? motor.Max,
                CornerSpeed = corner?.CornerSpeed ?? speedMax ?? motor.CornerSpeed,
                SpeedMax = speedMax ?? motor.SpeedMax,
            };
        }
    }

    /// <summary>The torque that some ratings give a joint, if any does.</summary>
    internal static double? TorqueOf(IReadOnlyList<MotorRating> ratings, string joint) => ratings
        .LastOrDefault(rating => rating.TorqueMax is not null && NamePattern.Matches(rating.Joints, joint))?.TorqueMax;

    internal void Validate(string key)
    {
        Require.Present($"{key}.joints", Joints);
        Require.Within($"{key}.torque_max", TorqueMax, 1e-6, 1e6);
        Require.Within($"{key}.corner_speed", CornerSpeed, 0, 1e4);
        Require.Within($"{key}.speed_max", SpeedMax, 0.001, 1e4);
    }

    private bool Names(Joint joint) => NamePattern.Matches(Joints, joint.Name);
}
