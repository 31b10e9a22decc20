using System.Globalization;

namespace Slipwalk.Studies;

/// <summary>A statement of the paper's, made measurable.</summary>
/// <param name="Name">Its name in the JSON.</param>
/// <param name="Statement">What the paper says, in our words.</param>
/// <param name="Measure">What is measured.</param>
/// <param name="Measured">The value, in SI units or as a fraction.</param>
/// <param name="Bound">What the value must satisfy.</param>
/// <param name="Format">How to show the value and the threshold. Default: as a percentage.</param>
/// <param name="Scale">The shown unit's count in the SI unit.</param>
internal sealed record Claim(
    string Name,
    string Statement,
    string Measure,
    double Measured,
    Bound Bound,
    string Format = "0.##%",
    double Scale = 1)
{
    /// <summary>Decimals beyond which a value is only rounding, which must not be shown as "-0.0".</summary>
    private const int Decimals = 9;

    public bool Holds => Bound.Admits(Measured);

    public string MeasuredText => double.IsNaN(Measured) ? "nothing" : Show(Measured);

    public string ThresholdText => $"{Bound.Sign} {Show(Bound.Threshold)}";

    private string Show(double value) =>
        (Math.Round(Scale * value, Decimals) + 0.0).ToString(Format, CultureInfo.InvariantCulture);
}
