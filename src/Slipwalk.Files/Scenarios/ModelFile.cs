using System.Globalization;

namespace Slipwalk.Files;

/// <summary>A robot's file that a scenario reads.</summary>
/// <param name="path">The file.</param>
/// <param name="ratings">They supply the torque limits that it lacks.</param>
internal sealed class ModelFile(string path, IReadOnlyList<MotorRating>? ratings = null)
{
    /// <summary>The name by which <see cref="ResolvedScenario.Toml"/> expects <see cref="Mjcf"/> beside it.</summary>
    public const string CopyName = "robot.xml";

    public string Path => path;

    public RobotReading Reading { get; } = RobotFile.Examine(path, ratings);

    /// <summary>The robot as one text that needs no other file, and reads back the same in every bit.</summary>
    public string Mjcf => field ??= MjcfWriter.Write(Reading.Model);

    /// <inheritdoc cref="MjcfWriter.WriteFirstFormat"/>
    public string FirstFormatMjcf => field ??= MjcfWriter.WriteFirstFormat(Reading.Model);

    /// <summary>Whether some ratings give a torque to every joint that got its own from a rating.</summary>
    public bool IsRatedBy(IReadOnlyList<MotorRating> others) =>
        Reading.RatedJoints.All(joint => MotorRating.TorqueOf(others, joint) is not null);

    /// <summary>An error about the model as a whole, at the line of its base.</summary>
    /// <param name="cause">What is wrong, worded to follow "this model".</param>
    public InputException Error(string cause)
    {
        var source = Reading.Model.Parts.Bodies[0].Source;
        var colon = source.LastIndexOf(':');
        var line = int.Parse(source.AsSpan(colon + 1), CultureInfo.InvariantCulture);
        var suspect = Reading.Suspects is [var first, ..] ? $". The cause may be at {first}" : "";
        return new(source[..colon], line, $"this model {cause}{suspect}");
    }
}
