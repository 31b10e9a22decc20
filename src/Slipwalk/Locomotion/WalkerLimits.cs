namespace Slipwalk;

/// <summary>The limits with which a swing is planned.</summary>
/// <param name="Lift">The foot's vertical acceleration, m/s².</param>
/// <param name="Sweep">Its horizontal one, m/s².</param>
/// <param name="Speed">Its horizontal speed from the hips, m/s.</param>
internal readonly record struct SwingLimits(double Lift, double Sweep, double Speed);

/// <summary>All that the <see cref="GaitPlanner"/> knows of a body. Lengths are in metres.</summary>
internal sealed record WalkerLimits
{
    public required Pendulum Pendulum { get; init; }

    /// <summary>The usual step: its times and its width.</summary>
    public required Gait Gait { get; init; }

    /// <summary>The narrowest step that keeps the legs apart.</summary>
    public required double WidthMin { get; init; }

    /// <summary>The distance between the hips.</summary>
    public required double HipWidth { get; init; }

    /// <summary>The hips' usual height above the soles.</summary>
    public required double PelvisHeight { get; init; }

    /// <summary>Their greatest.</summary>
    public required double LegLength { get; init; }

    /// <summary>The length of a sole, which is 0 for a point foot.</summary>
    public required double SoleLength { get; init; }

    /// <summary>Its width, which is 0 for a line foot too.</summary>
    public required double SoleWidth { get; init; }

    /// <summary>How far the foot and the shin stick out.</summary>
    public required LegProfile Profile { get; init; }

    /// <summary>Where in a sole the centre of pressure may lie.</summary>
    public required SupportPolygon Support { get; init; }

    /// <summary>The part of a sole that needs ground under it. The rest may overhang.</summary>
    public required SupportPolygon Footprint { get; init; }

    /// <summary>What a swinging foot can do.</summary>
    public required SwingLimits Swing { get; init; }

    /// <summary>The steepest slope that it can stand facing at its usual height, rad.</summary>
    public double AnkleRoom { get; init; } = double.PositiveInfinity;

    /// <summary>The steepest slope across which its soles lie flat, rad.</summary>
    public double RollRoom { get; init; } = double.PositiveInfinity;

    /// <summary>The share of its torque that a knee needs to carry the walker on one leg.</summary>
    public double KneeBurden { get; init; }

    /// <summary>The leg that stands first.</summary>
    public Side FirstLeg { get; init; }

    /// <summary>How far a foot sticks out along a unit vector in its own frame, and across it.</summary>
    public (double Along, double Across) Extent(Vec3 direction)
    {
        var (forward, left) = (Math.Abs(direction.X), Math.Abs(direction.Y));
        var halfLength = Math.Max(Math.Max(Profile.Front[0], Profile.Back[0]), 0.5 * SoleLength);

        // A ball rolls on by about half its radius while it stands.
        (halfLength, var halfWidth) = SoleLength > 0 ? (halfLength, 0.5 * SoleWidth) : (1.5 * halfLength, halfLength);
        return (forward * halfLength + left * halfWidth, left * halfLength + forward * halfWidth);
    }
}
