namespace Slipwalk;

/// <summary>The part of a <see cref="WalkSetup"/> that only a robot with a model has.</summary>
/// <param name="Biped">
/// The robot as the controller believes it to be. The true one has the same legs and shapes.
/// </param>
/// <param name="Plant">The truth that its simulator starts from.</param>
/// <param name="InitialState">Its centre of mass and feet at time 0.</param>
internal sealed record RobotSetup(Biped Biped, PlantSetup Plant, Observation InitialState)
{
    /// <summary>A start is reached if no error is above this share of the height.</summary>
    private const double Tolerance = 0.01;

    /// <summary>
    /// The times that the soles are set anew onto the ground, since a foot may not lie as it was asked.
    /// </summary>
    private const int Settlings = 3;

    /// <summary>Stands a scenario's robot on the true ground, with its centre of mass above a place.</summary>
    public static RobotSetup Of(Scenario scenario, Biped biped, Ground ground, Vec3 place)
    {
        var heading = double.DegreesToRadians(scenario.Start.HeadingDeg);
        var poser = new Poser(biped.Skeleton);
        var kinematics = poser.Dynamics.Kinematics;
        var legs = biped.Skeleton.Legs;
        var soles = Array.ConvertAll([Side.Left, Side.Right], side => Foothold(biped, ground, place, heading, side));
        var centre = place with { Z = 0.5 * (soles[0].Position.Z + soles[1].Position.Z) + biped.Height };

        var q = Placed(biped.StandingPose, centre - biped.Height * Vec3.UnitZ, heading);
        for (var i = 0; i < Settlings; i++)
        {
            var error = poser.Reach(q, new(soles[0], soles[1], centre, heading));
            Require.That(
                error < Tolerance * biped.Height,
                "start",
                "is on ground too uneven for this robot to stand on: move start.x and start.y, or turn it");
            soles = [Rested(soles[0], legs[0]), Rested(soles[1], legs[1])];
        }

        var friction = scenario.Terrain.Friction ?? Biped.DefaultFriction;
        var plant = new PlantSetup(TrueModel(biped.Skeleton.Model, scenario.Plant), ground, friction, q)
        {
            Tick = 1 / scenario.ControlRate,
        };
        return new(biped, plant, new() { Position = centre, Left = Standing(legs[0]), Right = Standing(legs[1]) });

        Pose Rested(Pose sole, Leg leg)
        {
            var depths =
                from index in leg.FootShapes
                let shape = biped.Skeleton.Model.Parts.Shapes[index]
                from bead in Outline.Of(shape, kinematics.PoseOf(kinematics.Tree.Bodies[shape.Body]))
                select ground.Depth(kinematics.Origin + bead.Centre - bead.Radius * sole.Rotation.Z);
            return sole with { Position = sole.Position + depths.Max() * Vec3.UnitZ };
        }

        LegState Standing(Leg leg)
        {
            var foot = kinematics.Origin + leg.Foot(kinematics);
            return new() { Contact = true, Foot = foot, RestLength = (centre - foot).Length };
        }
    }

    private static Pose Foothold(Biped biped, Ground ground, Vec3 place, double heading, Side side)
    {
        var frame = Frame.At(heading);
        var foot = place + 0.5 * side.Sign() * biped.Width * frame.Left;
        return new(foot with { Z = ground.Height(foot.X, foot.Y) }, Mat3.FromZ(ground.Normal(foot), frame.Forward));
    }

    /// <summary>Positions turned about z and then moved.</summary>
    private static double[] Placed(double[] positions, Vec3 place, double heading)
    {
        double[] q = [.. positions];
        var turn = Quat.Turn(heading * Vec3.UnitZ);
        (q[0], q[1], q[2]) = place + turn.ToMatrix() * new Vec3(q[0], q[1], q[2]);
        (turn * Quat.Read(q.AsSpan(3))).Write(q.AsSpan(3));
        return q;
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
