using System.CommandLine;
using Spectre.Console;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>Where a command's words go. With --json, standard output carries the JSON alone.</summary>
internal sealed class Terminal(ParseResult parsed, bool json = false)
{
    /// <summary>Work that ends sooner than this gets no bar, which would only flicker.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    /// <summary>The time between a bar's updates, at which it seems to move steadily.</summary>
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>The time between lines of progress in a log, which they must not flood.</summary>
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly TextWriter _output = parsed.InvocationConfiguration.Output;
    private readonly TextWriter _error = parsed.InvocationConfiguration.Error;

    /// <summary>Text that cannot move the cursor, change colours or reorder a line.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => Steers(c) ? $"\\u{(int)c:X4}" : c.ToString()));

    /// <summary>
    /// Hands each key to an action from now on, on a thread of its own. A pipe's characters are keys.
    /// </summary>
    public static void Listen(Action<char> type)
    {
        new Thread(Read) { IsBackground = true, Name = "Keys" }.Start();

        void Read()
        {
            try
            {
                while ((Console.IsInputRedirected ? Console.Read() : Console.ReadKey(true).KeyChar) is >= 0 and var key)
                {
                    type((char)key);
                }
            }
            catch (Exception error) when (error is InvalidOperationException || Fault.FileCause(error) is not null)
            {
                // The terminal is gone, and its signal ends the command. An error here would end the process at once.
            }
        }
    }

    /// <summary>Asks for a line. At the end of the input it is empty.</summary>
    public string Ask(string question)
    {
        _error.Write(question);
        return Console.ReadLine()?.Trim() ?? "";
    }

    /// <summary>A line of the result, for people.</summary>
    public void Say(string line = "")
    {
        var writer = json ? _error : _output;
        writer.WriteLine(Printable(line));
    }

    /// <summary>A line beside the result.</summary>
    public void Note(string line) => _error.WriteLine(Printable(line));

    /// <summary>Indented rows with their columns lined up.</summary>
    public void Table(IEnumerable<string[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Printable)).ToList();
        var widths = new int[cells.Max(row => row.Length)];
        foreach (var row in cells)
        {
            // Nothing follows a row's last cell, so it widens no column.
            for (var i = 0; i < row.Length - 1; i++)
            {
                widths[i] = Math.Max(widths[i], row[i].Length);
            }
        }

        foreach (var row in cells)
        {
            var padded = row.Select((cell, i) => cell.PadRight(widths[i]));
            Say("  " + string.Join("  ", padded).TrimEnd());
        }
    }

    /// <summary>The result for scripts, if it was asked for.</summary>
    public void Json(string text)
    {
        if (json)
        {
            _output.Write(text);
        }
    }

    /// <summary>
    /// Does some work, and shows how far it is once it takes long: as a bar on a terminal, and as a line now and then
    /// in a log.
    /// </summary>
    public T WithProgress<T>(string label, Func<double> share, Func<T> work)
    {
        var task = Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);
        var onTerminal = _error == Console.Error && !Console.IsErrorRedirected;
        if (onTerminal && !Ends(task, Patience))
        {
            ShowBar(label, share, task);
        }

        while (!Ends(task, LogInterval))
        {
            Note(Invariant($"{label}: {100 * share():0}%"));
        }

        return task.GetAwaiter().GetResult();
    }

    /// <summary>Control characters, Unicode's line separators, and its marks for the direction of text.</summary>
    private static bool Steers(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static bool Ends(Task task, TimeSpan within) => Task.WaitAny([task], within) == 0;

    private void ShowBar(string label, Func<double> share, Task task)
    {
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(_error),
            Interactive = InteractionSupport.Yes,
        });
        ProgressColumn[] columns =
            [new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            var bar = context.AddTask(Markup.Escape(Printable(label)), maxValue: 1);
            do
            {
                bar.Value = share();
            }
            while (!Ends(task, BarInterval));
        });
    }
}
