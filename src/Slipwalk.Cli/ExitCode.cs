namespace Slipwalk.Cli;

/// <summary>What the process returns.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A walk did not complete, or a claim does not hold.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>EX_SOFTWARE of sysexits.h.</summary>
    public const int Bug = 70;

    /// <summary>What shells report after Ctrl-C.</summary>
    public const int Interrupted = 130;
}
