using System.CommandLine;
using System.Globalization;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>Options of the commands that run many walks.</summary>
internal static class BatchOptions
{
    public static Option<int> Threads() => Count(
        "--threads",
        "How many walks run at once. The results do not depend on it.",
        Environment.ProcessorCount,
        Batch.ThreadsMax);

    public static Option<int> Seeds(int usual) => Count(
        "--seeds",
        "Walks at each value, with seeds that count up from the scenario's.",
        usual,
        SweepPlan.RunsMax);

    /// <summary>A number above zero.</summary>
    public static Option<double?> Positive(string name, string helpName, string description, double most) => new(name)
    {
        HelpName = helpName,
        Description = description,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var value = Axis.Number(text);
            if (value > 0 && value <= most)
            {
                return value;
            }

            result.AddError(Refusal(name, Invariant($"a number above 0 and at most {most:0}"), text));
            return null;
        },
    };

    private static Option<int> Count(string name, string description, int usual, int most) => new(name)
    {
        HelpName = "N",
        Description = description,
        DefaultValueFactory = _ => usual,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out var value) || value < 1 || value > most)
            {
                result.AddError(Refusal(name, Invariant($"a whole number from 1 to {most}"), text));
            }

            return value;
        },
    };

    private static string Refusal(string name, string wanted, string given) =>
        $"{name} must be {wanted}, but is {InputException.Quote(given)}.";
}
