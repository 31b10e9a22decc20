using System.CommandLine;
using System.Globalization;
using Spectre.Console;

namespace Slipwalk.Cli;

/// <summary>Where a command's words go. With --json, standard output carries the JSON alone.</summary>
internal sealed class Terminal(ParseResult parsed, bool json = false)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly TextWriter _output = parsed.InvocationConfiguration.Output;
    private readonly TextWriter _error = parsed.InvocationConfiguration.Error;

    /// <summary>Text that cannot move the cursor, change colours or reorder a line.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? $"\\u{(int)c:X4}" : c.ToString()));

    /// <summary>A line of the result, for people.</summary>
    public void Say(string line = "") => (json ? _error : _output).WriteLine(Printable(line));

    /// <summary>A line beside the result.</summary>
    public void Note(string line) => _error.WriteLine(Printable(line));

    /// <summary>Indented rows with their columns lined up.</summary>
    public void Table(IEnumerable<string[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Printable)).ToList();
        int[] widths = [.. Enumerable.Range(0, cells.Max(row => row.Length)).Select(i => cells.Max(row => i + 1 < row.Length ? row[i].Length : 0))];
        cells.ForEach(row => Say("  " + string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd()));
    }

    /// <summary>The result for scripts, if it was asked for.</summary>
    public void Json(string text) => _output.Write(json ? text : "");

    /// <summary>Does some work, and shows how far it is once it takes long: as a bar on a terminal, and as a line now and then in a log.</summary>
    public T WithProgress<T>(string label, Func<double> share, Func<T> work)
    {
        var task = Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);
        if (_error == Console.Error && !Console.IsErrorRedirected && !Ends(task, Patience))
        {
            ShowBar(label, share, task);
        }

        while (!Ends(task, LogInterval))
        {
            Note(string.Create(CultureInfo.InvariantCulture, $"{label}: {100 * share():0}%"));
        }

        return task.GetAwaiter().GetResult();
    }

    private static bool Ends(Task task, TimeSpan within) => Task.WaitAny([task], within) == 0;

    private void ShowBar(string label, Func<double> share, Task task) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(_error), Interactive = InteractionSupport.Yes })
        .Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
        .Start(context =>
        {
            var bar = context.AddTask(Markup.Escape(Printable(label)), maxValue: 1);
            do
            {
                bar.Value = share();
            }
            while (!Ends(task, TimeSpan.FromMilliseconds(100)));
        });
}
