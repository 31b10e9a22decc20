namespace Slipwalk;

/// <summary>The part of a <see cref="WalkSetup"/> that only a robot with a model has.</summary>
/// <param name="Biped">
/// The robot as the controller believes it to be. The true one has the same legs and shapes.
/// </param>
/// <param name="Plant">The truth that its simulator starts from.</param>
/// <param name="InitialState">Its centre of mass and feet at time 0.</param>
internal sealed record RobotSetup(Biped Biped, PlantSetup Plant, Observation InitialState)
{
    /// <summary>Stands a scenario's robot on the true ground, with its centre of mass above a place.</summary>
    public static RobotSetup Of(Scenario scenario, Biped biped, Ground ground, Vec3 place)
    {
        var stance = new StartingStance(biped, ground, place, double.DegreesToRadians(scenario.Start.HeadingDeg));
        var friction = scenario.Terrain.Friction ?? Biped.DefaultFriction;
        var plant = new PlantSetup(TrueModel(biped.Skeleton.Model, scenario.Plant), ground, friction, stance.Positions)
        {
            Tick = 1 / scenario.ControlRate,
        };
        var centre = stance.Centre;
        return new(biped, plant, new() { Position = centre, Left = Standing(Side.Left), Right = Standing(Side.Right) });

        LegState Standing(Side side) =>
            new() { Contact = true, Foot = stance.Foot(side), RestLength = (centre - stance.Foot(side)).Length };
    }

    private static RobotModel TrueModel(RobotModel model, PlantSettings plant)
    {
        Require.Within("plant.mass", plant.Mass, 0.01, 1e4);
        Require.Within("plant.payload", plant.Payload, 0, 1e4);
        Require.That(plant.Stiffness is null, "plant.stiffness", Robot.SpringMassOnly);
        Require.That(plant.Damping is null, "plant.damping", Robot.SpringMassOnly);
        var scale = plant.Mass / model.Mass ?? 1;
        var bodies = model.Parts.Bodies.Select((body, index) => body with
        {
            Mass = scale * body.Mass + (index == 0 ? plant.Payload : 0),
            Inertia = scale * body.Inertia,
        });
        return new(model.Parts with { Bodies = [.. bodies] });
    }
}
