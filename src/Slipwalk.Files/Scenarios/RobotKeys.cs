namespace Slipwalk.Files;

internal enum SimulatorKind
{
    Builtin,
    Mujoco,
}

/// <summary>What a scenario says about a robot that has a file.</summary>
/// <param name="Keys">Its [robot] table.</param>
/// <param name="Simulator">What is to simulate it.</param>
internal sealed record RobotSource(Section Keys, SimulatorKind Simulator);

/// <summary>The keys that choose the walker, and those that only one kind of walker has a use for.</summary>
internal static class RobotKeys
{
    /// <summary>The most further keys that an error names: all that there are, but not a long list's entries.</summary>
    private const int NamedMax = 20;

    private static readonly string[] OfSpringMass =
    [
        "robot.mass", "robot.stiffness", "robot.damping", "robot.leg_min", "robot.leg_max", "robot.input_max",
        "plant.stiffness", "plant.damping",
        "controller.vertical", "controller.kp", "controller.kd", "controller.gamma", "controller.k", "controller.alpha",
        "controller.slack_weight", "controller.smoothing",
    ];

    private static readonly string[] OfModel =
    [
        "simulator", "robot.feet", "robot.sole", "plant.payload", "command.stand",
        .. WorldKeys.Names, .. TaskKeys.Names,
    ];

    /// <summary>Reads the simulator and [robot]. The source is null for the spring-mass model.</summary>
    public static Robot Read(Section root, Robot usual, out RobotSource? source)
    {
        var simulator = root.Choice<SimulatorKind>("simulator", SimulatorKind.Builtin);
        var keys = root.Table("robot");
        source = keys.Text("file") is null ? null : new(keys, simulator);
        return TaskKeys.Read(keys, new Robot
        {
            Feet = keys.Texts("feet", "left, right") is [var left, var right] ? (left, right) : null,
            Sole = keys.Numbers("sole", "length, width") is [var length, var width] ? (length, width) : null,
            Mass = keys.Number("mass", usual.Mass),
            Stiffness = keys.Number("stiffness", usual.Stiffness),
            Damping = keys.Number("damping", usual.Damping),
            LegMin = keys.Number("leg_min", usual.LegMin),
            LegMax = keys.Number("leg_max", usual.LegMax),
            InputMax = keys.Number("input_max", usual.InputMax),
            FootSpeedMax = keys.Number("foot_speed_max", usual.FootSpeedMax),
        });
    }

    /// <summary>
    /// Refuses the other walker's keys, even at their defaults, where the library cannot tell that they were given.
    /// They also stay out of the complete scenario file.
    /// </summary>
    public static void RefuseMeaningless(Section root, Scenario scenario, bool hasModel)
    {
        var meaningless = (hasModel ? OfSpringMass : OfModel).SelectMany(name => Places(root, name)).ToList();
        var given = meaningless.FindAll(place => place.Table.Has(place.Key) && place.Table.Used[place.Key] is not null);
        var cause = hasModel ? Robot.SpringMassOnly : Robot.ModelOnly;
        if (hasModel && scenario.Controller.Kind == ControllerKind.Paper)
        {
            given.InsertRange(0, Places(root, "controller.kind"));
            cause = $"= \"paper\" {cause}";
        }

        if (given is [var first, .. var others])
        {
            var names = string.Join(", ", others.Take(NamedMax).Select(place => place.Table.Path(place.Key)));
            var removal = hasModel ? "remove it" : $"give a robot's file, or remove {first.Table.Path(first.Key)}";
            var advice = others.Count == 0 ? removal : $"{removal}, and also {names}";
            throw first.Table.Error(first.Key, $"{cause}; {advice}");
        }

        meaningless.ForEach(place => place.Table.OmitUnlessGiven(place.Key));
    }

    /// <summary>The tables that a key may stand in: its own, or each of a list.</summary>
    public static IEnumerable<(Section Table, string Key)> Places(Section root, string name) =>
        name.Split('.') is [var table, var key]
            ? Section.SectionsOf(root.Used[table]).Select(section => (section, key))
            : [(root, name)];
}
