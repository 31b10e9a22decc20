namespace Slipwalk;

/// <summary>The part of a <see cref="WalkSetup"/> that only a robot with a model has.</summary>
/// <param name="Biped">The robot's legs and size, and the controller's picture of it.</param>
/// <param name="Plant">The truth that its simulator starts from.</param>
/// <param name="Clock">When that simulator steps.</param>
/// <param name="Imu">Where its IMU is.</param>
/// <param name="InitialState">Its centre of mass and feet at time 0.</param>
internal sealed record RobotSetup(Biped Biped, PlantSetup Plant, PlantClock Clock, Site Imu, Observation InitialState)
{
    /// <summary>Stands a scenario's robot on the true ground above a place, with some joints or as it likes.</summary>
    public static RobotSetup Of(Scenario scenario, Biped biped, Ground ground, Vec3 place, double[]? joints)
    {
        var skeleton = biped.Skeleton;
        var heading = double.DegreesToRadians(scenario.Start.HeadingDeg);
        var model = TrueRobot.Of(biped, scenario.Plant);
        var clock = PlantClock.Of(scenario, model);
        IStart start = joints is null
            ? new StartingStance(biped, ground, place, heading)
            : new SetDown(biped, ground, place, heading, joints);
        var friction = scenario.Terrain.Friction ?? Biped.DefaultFriction;
        var plant = new PlantSetup(model, ground, friction, start.Positions)
        {
            Step = clock.Step,
            Contact = scenario.Plant.Contact,
        };
        var state = new Observation { Position = start.Centre, Left = Down(Side.Left), Right = Down(Side.Right) };
        return new(biped, plant, clock, ImuFinder.Find(skeleton.Tree, scenario.Robot.Imu), state);

        LegState Down(Side side) =>
            new() { Contact = true, Foot = start.Foot(side), RestLength = (start.Centre - start.Foot(side)).Length };
    }
}

/// <summary>A robot that is posed on the ground, to begin a walk.</summary>
internal interface IStart
{
    /// <summary>q.</summary>
    double[] Positions { get; }

    /// <summary>Its centre of mass, m.</summary>
    Vec3 Centre { get; }

    /// <summary>The middle of a sole, m.</summary>
    Vec3 Foot(Side side);
}
