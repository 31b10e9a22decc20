using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>What was understood of a robot's file, and what was worked out from it, for people.</summary>
internal static class RobotPrintout
{
    /// <summary>One line before a walk, and then the reader's remarks and any warnings.</summary>
    public static void Brief(ModelFile file, Scenario scenario, Terminal terminal)
    {
        var biped = Biped.Of(scenario.Robot, scenario.Gait);
        var feet = $"{RobotWords.SoleKind(biped.Skeleton)} feet";
        var height = Invariant($"its centre of mass {biped.Height:0.###} m high");
        terminal.Say($"Read the robot from {file.Path}: {RobotWords.Size(file.Reading.Model)}, {feet}, {height}.");
        SayRemarks(file.Reading, biped, terminal);
    }

    /// <summary>Tables, and the same as JSON.</summary>
    public static void InFull(ModelFile file, Scenario scenario, Terminal terminal)
    {
        var biped = Biped.Of(scenario.Robot, scenario.Gait);
        var gait = scenario.FullGait(biped);
        var model = file.Reading.Model;
        var name = model.Name == "" ? "a biped" : $"{InputException.Quote(model.Name)}, a biped";
        terminal.Say($"{file.Path}: {name} of {RobotWords.Size(model)}");
        terminal.Table(Overview(file.Reading, scenario.Robot, biped, gait).Where(row => row[1] != ""));
        terminal.Say();
        terminal.Table(Joints(biped));
        terminal.Say();
        terminal.Table(Motors(biped.Skeleton.Model));
        if (file.Reading.Remarks.Count + biped.Warnings.Count > 0)
        {
            terminal.Say();
            SayRemarks(file.Reading, biped, terminal);
        }

        terminal.Json(RobotJson.Of(file.Reading, biped, gait));
    }

    private static void SayRemarks(RobotReading reading, Biped biped, Terminal terminal)
    {
        foreach (var remark in RobotWords.Remarks(reading).Concat(biped.Warnings.Select(text => $"warning: {text}")))
        {
            terminal.Say(remark);
        }
    }

    private static string[][] Overview(RobotReading reading, Robot robot, Biped biped, Gait gait)
    {
        var (model, parts) = (reading.Model, reading.Model.Parts);
        var feet = Array.ConvertAll(biped.Skeleton.Legs, leg => parts.Bodies[leg.Body].Name);
        var loops = parts.Loops.Select(loop => $"{parts.Bodies[loop.BodyA].Name} to {parts.Bodies[loop.BodyB].Name}");
        return
        [
            ["Format", reading.Format.ToString().ToUpperInvariant()],
            ["State", Invariant($"{model.PositionCount} positions and {model.VelocityCount} velocities")],
            ["Feet", $"{feet[0]} (left) and {feet[1]} (right)"],
            ["Sole", Sole(biped, isGiven: robot.Sole is not null)],
            ["Height", $"{Number(biped.Height)} m; it can stand from {Metres(biped.HeightRange)}"],
            ["Reach", $"{Metres(biped.ReachRange)}, from the centre of mass to a sole"],
            ["Step width", $"{Number(biped.Width)} m; at least {Number(biped.WidthMin)} m"],
            ["Single support", $"{Number(gait.SingleSupportDuration)} s"],
            ["Double support", $"{Number(gait.DoubleSupportDuration)} s"],
            ["Loops", string.Join(", ", loops)],
            ["Also read", reading.Files.Count > 1 ? Verdict.Count(reading.Files.Count - 1, "file") : ""],
        ];
    }

    private static string Sole(Biped biped, bool isGiven)
    {
        var skeleton = biped.Skeleton;
        var size = RobotWords.SoleKind(skeleton) switch
        {
            "point" => "a point, so it cannot stand still",
            var kind => Invariant($"{kind}, {skeleton.SoleLength:0.###} m long and {skeleton.SoleWidth:0.###} m wide"),
        };
        return skeleton.SoleIsGuessed && !isGiven ? $"{size}; a guess, since the feet have no collision shapes" : size;
    }

    private static IEnumerable<string[]> Joints(Biped biped)
    {
        var model = biped.Skeleton.Model;
        yield return ["q", "joint", "kind", "range", "standing", "moved by"];
        foreach (var (index, joint) in model.Parts.Joints.Index().Skip(1))
        {
            var at = model.PositionOf(index);
            var standing = joint.IsScalar ? Number(biped.StandingPose[at]) : "";
            var mover = Mover(joint, biped.Skeleton.Drivetrain.Roles[index]);
            yield return [Invariant($"{at}"), joint.Name, Spelling.Of(joint.Kind), Range(joint), standing, mover];
        }
    }

    private static IEnumerable<string[]> Motors(RobotModel model)
    {
        yield return ["", "motor", "joint", "limits", "joint's speed"];
        foreach (var (index, motor) in model.Parts.Motors.Index())
        {
            var joint = model.Parts.Joints[motor.Joint];
            var limits = Range(motor.Min, motor.Max, joint.EffortUnit);
            var speed = double.IsFinite(joint.SpeedMax) ? $"up to {Number(joint.SpeedMax)} {joint.Unit}/s" : "any";
            yield return [Invariant($"{index}"), motor.Name, joint.Name, limits, speed];
        }
    }

    private static string Range(Joint joint) => joint switch
    {
        { Max: double.PositiveInfinity } => "any",
        { IsScalar: false } => $"up to {Number(joint.Max)} rad",
        _ => Range(joint.Min, joint.Max, joint.Unit),
    };

    private static string Metres((double Least, double Most) range) => Range(range.Least, range.Most, "m");

    private static string Range(double least, double most, string unit) => $"{Number(least)} to {Number(most)} {unit}";

    private static string Mover(Joint joint, Role role)
    {
        var spring = $"a spring of {Number(joint.Stiffness)} {joint.EffortUnit}/{joint.Unit}";
        var andSpring = joint.Stiffness > 0 ? $", and {spring}" : "";
        return role switch
        {
            Role.Driven => $"its motor{andSpring}",
            Role.Following => $"a loop or coupling{andSpring}",
            _ => joint.Stiffness > 0 ? spring : "nothing",
        };
    }

    // Adding zero turns -0 into 0.
    private static string Number(double value) => Invariant($"{Math.Round(value, 3) + 0.0:0.###}");
}
