namespace Slipwalk;

/// <summary>Makes the robot that is simulated from the one that the controller knows.</summary>
internal static class TrueRobot
{
    /// <exception cref="SettingException">A setting is out of range, or names no body.</exception>
    public static RobotModel Of(Biped biped, PlantSettings plant)
    {
        Require.Within("plant.mass", plant.Mass, 0.01, 1e4);
        Require.That(plant.Stiffness is null, "plant.stiffness", Robot.SpringMassOnly);
        Require.That(plant.Damping is null, "plant.damping", Robot.SpringMassOnly);
        var (model, carrier) = (biped.Skeleton.Physique.Model, biped.Carrier("plant.payload_link", plant.PayloadLink));

        var scale = plant.Mass / model.Mass ?? 1;
        Body[] bodies =
        [
            .. from body in model.Parts.Bodies
               select body with { Mass = scale * body.Mass, Inertia = scale * body.Inertia },
        ];
        bodies[0] = bodies[0] with { Centre = bodies[0].Centre + plant.ComShift };
        bodies[carrier] = Loaded(bodies[carrier], plant.Payload, plant.PayloadAt);

        Joint[] joints = [.. model.Parts.Joints];
        foreach (var motor in model.Parts.Motors)
        {
            var friction = joints[motor.Joint].Friction + plant.JointFriction * motor.Strength;
            joints[motor.Joint] = joints[motor.Joint] with { Friction = friction };
        }

        return new(model.Parts with { Bodies = bodies, Joints = joints });
    }

    private static Body Loaded(Body body, double payload, Vec3? place)
    {
        if (place is null || payload == 0)
        {
            return body with { Mass = body.Mass + payload };
        }

        var sum = Inertia.Of(body.Mass, body.Centre, Mat3.Identity, body.Inertia)
            + Inertia.Of(payload, place.Value, Mat3.Identity, default);
        return body with { Mass = sum.Mass, Centre = sum.Centre, Inertia = sum.Central };
    }
}
