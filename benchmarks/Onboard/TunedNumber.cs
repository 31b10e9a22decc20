using System.Reflection;

namespace Slipwalk.Benchmarks;

/// <summary>
/// One of the numbers of an <see cref="RobotTuning"/>. Its coordinate is its logarithm, scaled so that its range runs
/// from 0 to 1.
/// </summary>
internal sealed record TunedNumber(PropertyInfo[] Path, TunedAttribute Range)
{
    public static IReadOnlyList<TunedNumber> All { get; } = [.. Find(typeof(RobotTuning), [])];

    /// <summary>As in the source: its part and its property.</summary>
    public string Name => $"{Path[^2].Name}.{Path[^1].Name}";

    /// <summary>The coordinates of the tuning that the library has.</summary>
    public static double[] Defaults() => [.. All.Select(number => number.CoordinateOf(number.In(new())))];

    /// <summary>The tuning at some coordinates.</summary>
    public static RobotTuning At(IEnumerable<double> coordinates)
    {
        var tuning = new RobotTuning();
        foreach (var (number, coordinate) in All.Zip(coordinates))
        {
            number.Path[^1].SetValue(number.Owner(tuning), number.ValueAt(coordinate));
        }

        return tuning;
    }

    /// <summary>Whether it is one of the onboard controller's, or else of that which is told its state.</summary>
    public bool Serves(bool onboard) => Path[0].Name switch
    {
        nameof(RobotTuning.Planner) => true,
        nameof(RobotTuning.TorqueOnly) => !onboard,
        _ => onboard,
    };

    public double ValueAt(double coordinate) =>
        Range.Least * Math.Pow(Range.Most / Range.Least, Math.Clamp(coordinate, 0, 1));

    private static IEnumerable<TunedNumber> Find(Type record, PropertyInfo[] path) =>
        record.GetProperties(BindingFlags.Public | BindingFlags.Instance).SelectMany(property =>
            property.GetCustomAttribute<TunedAttribute>() is { } range
                ? [new TunedNumber([.. path, property], range)]
                : Find(property.PropertyType, [.. path, property]));

    private double CoordinateOf(double value) => Math.Log(value / Range.Least) / Math.Log(Range.Most / Range.Least);

    private double In(RobotTuning tuning) => (double)Path[^1].GetValue(Owner(tuning))!;

    private object Owner(RobotTuning tuning) =>
        Path[..^1].Aggregate((object)tuning, (owner, property) => property.GetValue(owner)!);
}
