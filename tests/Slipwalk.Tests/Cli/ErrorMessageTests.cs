using Slipwalk.Cli;

namespace Slipwalk.Tests;

/// <summary>Whatever goes wrong, the tool says it in its own words.</summary>
public sealed class ErrorMessageTests : IDisposable
{
    private const string HowToReport = "to get the details for a report, set SLIPWALK_DEBUG=1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("denied", ExitCode.BadInput, "out/steps.csv: permission denied")]
    [InlineData("unknown to the system", ExitCode.BadInput, "a file could not be read or written")]
    [InlineData("memory", ExitCode.BadInput, "there is not enough memory")]
    [InlineData("memory on another thread", ExitCode.BadInput, "there is not enough memory")]
    [InlineData("bug", ExitCode.Bug, $"this is a bug in Slipwalk; {HowToReport}")]
    public void AnExceptionOfDotNetIsReworded(string kind, int code, string message)
    {
        var staged = $"out/.slipwalk-partial{Path.DirectorySeparatorChar}steps.csv";
        Exception fault = kind switch
        {
            "denied" => new UnauthorizedAccessException($"Access to the path '{staged}' is denied."),
            "unknown to the system" => new EndOfStreamException(),
            "memory" => new InsufficientMemoryException(),
            "memory on another thread" => new AggregateException(new InsufficientMemoryException()),
            _ => new InvalidOperationException("Sequence contains no elements"),
        };
        using var output = new FailingWriter(fault);
        using var error = new StringWriter();

        Assert.Equal(code, Tool.RunToTheEnd(["init"], output, error));
        Assert.Equal($"error: {message}", error.ToString().TrimEnd());
    }

    [Fact]
    public void AFolderThatCannotBeMadeIsNamedAsItWasTyped()
    {
        var scenario = _scratch.Write("a.toml", "duration = 0.1");
        var folder = Path.Combine(scenario, "out");

        var error = Scratch.Tool("run", scenario, "--out", folder).Exits(ExitCode.BadInput).Error;

        Assert.StartsWith($"error: {folder}: the results cannot be written here: ", error);
        Assert.DoesNotContain(".slipwalk", error);
    }

    private sealed class FailingWriter(Exception fault) : StringWriter
    {
        public override void WriteLine(string? value) => throw fault;
    }
}
