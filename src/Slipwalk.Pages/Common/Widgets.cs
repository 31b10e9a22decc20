namespace Slipwalk.Pages;

/// <summary>Small pieces of markup that page.css styles.</summary>
internal static class Widgets
{
    /// <summary>A row of headline figures.</summary>
    public static Html Figures(IEnumerable<(string Label, string Value)> figures)
    {
        var items = figures.Select(figure => Html.Of($"<div><dt>{figure.Label}</dt><dd>{figure.Value}</dd></div>"));
        return Html.Of($"<dl class=\"figures\">{Html.Join(items)}</dl>");
    }

    /// <summary>A verdict that reads without its colour.</summary>
    public static Html Badge(bool good, string text) => good
        ? Html.Of($"<span class=\"badge good\">✓ {text}</span>")
        : Html.Of($"<span class=\"badge bad\">✕ {text}</span>");

    /// <summary>A table's cell with a number. A narrow screen stacks the cells, and shows each one's label.</summary>
    public static Html NumberCell(string label, Html number) =>
        Html.Of($"<td class=\"number\" data-label=\"{label}\">{number}</td>");
}
