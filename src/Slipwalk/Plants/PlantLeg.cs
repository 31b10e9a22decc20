namespace Slipwalk;

/// <summary>The true state of one leg.</summary>
internal struct PlantLeg
{
    public bool Contact;
    public Vec3 Foot;

    /// <summary>L.</summary>
    public double Rest;

    /// <summary>L'.</summary>
    public double RestRate;

    /// <summary>τ, held since the last tick.</summary>
    public double Input;

    /// <summary>r.</summary>
    public double Length;

    /// <summary>n, from the foot to the mass.</summary>
    public Vec3 Axis;

    /// <summary>F; zero off the ground.</summary>
    public double Force;

    /// <summary>The normal of the ground without its noise, where the foot landed.</summary>
    public Vec3 Normal;

    public readonly LegState State =>
        new() { Contact = Contact, Foot = Foot.Copy(), RestLength = Rest, RestRate = RestRate };

    /// <summary>L'' = τ, exactly.</summary>
    public void Drive(double h)
    {
        Rest += h * (RestRate + 0.5 * h * Input);
        RestRate += h * Input;
    }

    /// <summary>F = K (L - r) + D (L' - r'), were the foot held still.</summary>
    public readonly double ForceIfPlanted(Robot robot, Vec3 velocity) =>
        robot.Stiffness * (Rest - Length) + robot.Damping * (RestRate - Axis.Dot(velocity));

    /// <summary>Works out the length, axis and force of a leg on the ground.</summary>
    public void Load(Robot robot, Vec3 position, Vec3 velocity)
    {
        var line = position - Foot;
        Length = line.Length;
        Axis = 1 / Length * line;
        Force = ForceIfPlanted(robot, velocity);
    }
}
