using System.Text.Json;

namespace Slipwalk.Studies;

/// <summary>What a reproduction found, for the terminal, the page and claims.json.</summary>
internal sealed class Findings(Reproduction walks)
{
    public Reproduction Walks => walks;

    public Claim[] Claims { get; } = new PaperClaims(walks).Measure();

    public bool Holds => Claims.All(claim => claim.Holds);

    public string Headline => Holds
        ? $"All {Claims.Length} claims hold"
        : $"{Claims.Count(claim => claim.Holds)} of {Claims.Length} claims hold";

    /// <summary>What the paper does not say, in a sentence each.</summary>
    public string[] Unsaid()
    {
        var offset = walks.Level.SpeedOffset;
        var side = offset < 0 ? "below" : "above";
        var noisy = walks.On(GroundKind.Rough).Skip(1);
        var shares = string.Join(", and ", noisy.Select(each => Invariant($"{each.CleanShare:0.#%} at {each.Label}")));
        return
        [
            Invariant($"On flat ground it settles {Math.Abs(offset):0%} {side} the commanded speed."),
            $"On rough ground, the share of walks that are clean, as a real robot's must be, is {shares}.",
        ];
    }

    public string ToJson() => Json.Object(json =>
    {
        json.WriteNumber("format", Figures.Format);
        json.WriteBoolean("holds", Holds);
        json.WriteObjects("claims", Claims, WriteClaim);
        json.WriteObjects("experiments", walks.Series, WriteSeries);
    });

    private static void WriteClaim(Utf8JsonWriter json, Claim claim)
    {
        json.WriteString("name", claim.Name);
        json.WriteString("statement", claim.Statement);
        json.WriteString("measure", claim.Measure);
        json.WriteFigure("threshold", claim.Bound.Threshold);
        json.WriteFigure("measured", claim.Measured);
        json.WriteBoolean("holds", claim.Holds);
    }

    private static void WriteSeries(Utf8JsonWriter json, Series series)
    {
        json.WriteString("name", series.Name);
        json.WriteNumber("walks", series.Trials.Length);
        json.WriteFigure("preimpact_speed", series.Speed);
        json.WriteFigure("speed_offset", series.SpeedOffset);
        json.WriteFigure("oscillation", series.Oscillation);
        json.WriteFigure("clean_share", series.CleanShare);
    }
}
