namespace Slipwalk.Files;

/// <summary>The keys of a robot's drives, sensors and referee, which Slipwalk 1.1.0 did not have.</summary>
internal static class WorldKeys
{
    /// <summary>Their dotted names. They all need robot.file.</summary>
    public static readonly string[] Names =
    [
        "stop_on", "on_fall", "motor", "robot.imu", "sensors.kind", "sensors.noise",
        "plant.payload_link", "plant.payload_at", "plant.com_shift", "plant.strength", "plant.joint_friction",
        "plant.step", "plant.contact",
    ];

    /// <summary>
    /// The values of sensors.kind. "auto" is onboard for a robot, and suits the spring-mass model too.
    /// </summary>
    private enum SensorChoice
    {
        Exact,
        Onboard,
        Auto,
    }

    /// <summary>Adds them to a scenario whose other keys have been read.</summary>
    public static Scenario Read(Section root, Scenario scenario, bool hasModel)
    {
        // A file that states its format and not its rules was written before the later rules were, and is spared them.
        var isEarly = root.Has("format");
        var stopOn = root.Choices("stop_on", isEarly ? ViolationKinds.OfFirstFormat : ViolationKinds.OfRobots);
        var onFall = root.Choice<ViolationPolicy>("on_fall", isEarly ? ViolationPolicy.Stop : scenario.OnViolation);

        // The copy of a robot that a result then had lacks its contact settings, and was walked with hard ones.
        var isEarlyCopy = isEarly && Table("robot").Used["file"] is ModelFile.CopyName;
        var plant = scenario.Plant with { Contact = isEarlyCopy ? ContactModel.Hard : scenario.Plant.Contact };
        return scenario with
        {
            StopOn = hasModel && !stopOn.SequenceEqual(ViolationKinds.OfRobots) ? stopOn : null,
            OnFall = hasModel && (isEarly || root.Has("on_fall")) ? onFall : null,
            Robot = scenario.Robot with { Imu = Table("robot").Text("imu"), Motors = Motors(root) },
            Plant = Plant(Table("plant"), plant),
            Sensors = scenario.Sensors with
            {
                Kind = SensorKindOf(Table("sensors"), hasModel),
                Noise = Table("sensors").Optional("noise"),
            },
        };

        Section Table(string name) => (Section)root.Used[name]!;
    }

    /// <summary>The complete scenario file gets the kind that "auto" stands for.</summary>
    private static SensorKind SensorKindOf(Section keys, bool hasModel)
    {
        var choice = keys.Choice<SensorChoice>("kind", SensorChoice.Exact);
        if (choice == SensorChoice.Auto)
        {
            keys.Used["kind"] = hasModel ? Spelling.Of(SensorKind.Onboard) : null;
        }

        var isOnboard = choice == SensorChoice.Onboard || (choice == SensorChoice.Auto && hasModel);
        return isOnboard ? SensorKind.Onboard : SensorKind.Exact;
    }

    private static IReadOnlyList<MotorRating> Motors(Section root)
    {
        var ratings = root.Tables("motor").ConvertAll(keys => new MotorRating
        {
            Joints = keys.RequiredText("joints"),
            TorqueMax = keys.Optional("torque_max"),
            CornerSpeed = keys.Optional("corner_speed"),
            SpeedMax = keys.Optional("speed_max"),
        });
        return ratings.Count == 0 ? Array.Empty<MotorRating>() : ratings;
    }

    private static PlantSettings Plant(Section keys, PlantSettings plant) => plant with
    {
        PayloadLink = keys.Text("payload_link"),
        PayloadAt = keys.Numbers("payload_at", "x, y, z") is [var x, var y, var z] ? new(x, y, z) : null,
        ComShift = ScenarioKeys.Vector(keys, "com_shift"),
        Strength = keys.Number("strength", plant.Strength),
        JointFriction = keys.Number("joint_friction", plant.JointFriction),
        Step = keys.Optional("step"),
        Contact = keys.Choice<ContactModel>("contact", plant.Contact),
    };
}
