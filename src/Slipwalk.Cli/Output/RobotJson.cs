using System.Text.Json;

namespace Slipwalk.Cli;

/// <summary>What "inspect --json" prints for a robot. A limit that its file does not give is null.</summary>
internal static class RobotJson
{
    public static string Of(RobotReading reading, Biped biped, Gait gait) => Json.Object(json =>
    {
        json.WriteNumber("format", Figures.Format);
        json.WriteString("kind", "robot");
        json.WriteString("file_format", Spelling.Of(reading.Format));
        WriteModel(json, reading.Model);
        WriteBuild(json, biped);
        WriteGait(json, gait);
        WriteParts(json, biped.Skeleton);
        json.WriteTexts("side_files", reading.Files.Skip(1));
        json.WriteTexts("notes", reading.Remarks);
        json.WriteTexts("warnings", biped.Warnings);
    });

    private static void WriteModel(Utf8JsonWriter json, RobotModel model)
    {
        json.WriteString("name", model.Name);
        json.WriteNumber("mass", model.Mass);
        json.WriteNumber("positions", model.PositionCount);
        json.WriteNumber("velocities", model.VelocityCount);
        json.WriteNumber("motors", model.MotorNames.Count);
    }

    private static void WriteBuild(Utf8JsonWriter json, Biped biped)
    {
        var skeleton = biped.Skeleton;
        json.WriteTexts("feet", skeleton.Legs.Select(leg => skeleton.Model.Parts.Bodies[leg.Body].Name));
        json.WriteNumbers("sole", skeleton.SoleLength, skeleton.SoleWidth);
        json.WriteString("sole_kind", RobotWords.SoleKind(skeleton));
        json.WriteBoolean("sole_guessed", skeleton.SoleIsGuessed);
        json.WriteNumber("height", biped.Height);
        json.WriteNumbers("height_range", biped.HeightRange.Least, biped.HeightRange.Most);
        json.WriteNumbers("reach", biped.ReachRange.Least, biped.ReachRange.Most);
        json.WriteNumber("step_width_min", biped.WidthMin);
        json.WriteNumbers("standing_pose", biped.StandingPose);
    }

    private static void WriteGait(Utf8JsonWriter json, Gait gait)
    {
        json.WriteStartObject("gait");
        json.WriteNumber("speed", gait.MeanSpeed());
        json.WriteNumber("height", gait.Height);
        json.WriteNumber("single_support", gait.SingleSupportDuration);
        json.WriteNumber("double_support", gait.DoubleSupportDuration);
        json.WriteNumber("step_width", gait.StepWidth);
        json.WriteEndObject();
    }

    private static void WriteParts(Utf8JsonWriter json, Skeleton skeleton)
    {
        var (model, parts) = (skeleton.Model, skeleton.Model.Parts);
        json.WriteObjects("joints", parts.Joints.Index().Skip(1), (_, each) =>
        {
            var (index, joint) = each;
            json.WriteString("name", joint.Name);
            json.WriteString("kind", Spelling.Of(joint.Kind));
            json.WriteString("role", Spelling.Of(skeleton.Drivetrain.Roles[index]));
            json.WriteNumber("q", model.PositionOf(index));
            json.WriteNumber("v", model.VelocityOf(index));
            json.WriteFigure("min", joint.Min);
            json.WriteFigure("max", joint.Max);
            json.WriteFigure("speed_max", joint.SpeedMax);
            json.WriteNumber("stiffness", joint.Stiffness);
        });
        json.WriteObjects("actuators", parts.Motors, (_, motor) =>
        {
            json.WriteString("name", motor.Name);
            json.WriteString("joint", parts.Joints[motor.Joint].Name);
            json.WriteNumber("min", motor.Min);
            json.WriteNumber("max", motor.Max);
        });
        json.WriteObjects("loops", parts.Loops, (_, loop) =>
            json.WriteTexts("bodies", [parts.Bodies[loop.BodyA].Name, parts.Bodies[loop.BodyB].Name]));
        json.WriteTexts("springs", parts.Joints.Where(joint => joint.Stiffness > 0).Select(joint => joint.Name));
    }
}
