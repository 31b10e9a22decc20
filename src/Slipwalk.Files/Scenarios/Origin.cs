namespace Slipwalk.Files;

/// <summary>Where a value was given: a line of a file, or an override, which has no line.</summary>
internal readonly record struct Origin(string Source, int? Line)
{
    public bool IsOverride => Line is null;

    public InputException Error(string cause) => new(Source, Line, cause);
}
