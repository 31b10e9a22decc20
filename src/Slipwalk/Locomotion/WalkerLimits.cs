namespace Slipwalk;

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

    /// <summary>The leg that stands first.</summary>
    public Side FirstLeg { get; init; }
}
