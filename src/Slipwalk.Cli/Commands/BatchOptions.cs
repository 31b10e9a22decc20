using System.CommandLine;
using System.Globalization;

namespace Slipwalk.Cli;

/// <summary>Options of the commands that run many walks.</summary>
internal static class BatchOptions
{
    public static Option<int> Threads() => Count("--threads", "How many walks run at once. The results do not depend on it.", Environment.ProcessorCount, 4096);

    public static Option<int> Seeds(int usual) => Count("--seeds", "Walks at each value, with seeds that count up from the scenario's.", usual, SweepPlan.RunsMax);

    /// <summary>A number above zero.</summary>
    public static Option<double?> Positive(string name, string helpName, string description, double most) => new(name)
    {
        HelpName = helpName,
        Description = description,
        CustomParser = result =>
        {
            if (Axis.Number(result.Tokens[0].Value) is > 0 and var value && value <= most)
            {
                return value;
            }

            result.AddError(string.Create(CultureInfo.InvariantCulture, $"{name} must be a number above 0 and at most {most:0}, but is {InputException.Quote(result.Tokens[0].Value)}."));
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
            if (!int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var value) || value < 1 || value > most)
            {
                result.AddError(string.Create(CultureInfo.InvariantCulture, $"{name} must be a whole number from 1 to {most}, but is {InputException.Quote(result.Tokens[0].Value)}."));
            }

            return value;
        },
    };
}
