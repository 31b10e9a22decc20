namespace Slipwalk.Files;

/// <summary>Reads scenarios written in TOML. What comes back has passed <see cref="Scenario.Validate"/>.</summary>
public static class ScenarioFile
{
    /// <summary>Reads a scenario file, and the terrain's and the robot's files that it names.</summary>
    /// <param name="path">The file. Paths inside it start from its folder.</param>
    /// <param name="overrides">Changes such as <c>gait.speed=0.8</c> or <c>push.0.time=2</c>, in order.</param>
    /// <exception cref="InputException">A file or an override cannot be used.</exception>
    public static Scenario Load(string path, params IEnumerable<string> overrides)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Resolve(ScenarioDocument.Load(path), overrides);
    }

    /// <summary>Reads a scenario from its text. Errors call it "scenario".</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="baseDirectory">Where paths inside it start from. Default: the working folder.</param>
    /// <param name="overrides">As for <see cref="Load"/>.</param>
    /// <exception cref="InputException">The text, a file or an override cannot be used.</exception>
    public static Scenario Parse(string text, string? baseDirectory = null, IEnumerable<string>? overrides = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Resolve(new ScenarioDocument(text, "scenario", baseDirectory ?? ""), overrides ?? []);
    }

    private static Scenario Resolve(ScenarioDocument document, IEnumerable<string> overrides) =>
        document.Resolve(overrides.Select(change => Override.Parse(change))).HandOut();
}
