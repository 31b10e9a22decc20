namespace Slipwalk.Pages;

/// <summary>The live page. It is the same for every walk, and gets all else through its socket.</summary>
internal static class PlayPage
{
    public static string Text()
    {
        using var page = new StringWriter();
        var body = Html.Template("play.html", new() { ["studio"] = Html.Template("film.html", []) });
        Page.WriteLive(page, "Play", body, "play.css", "play.js");
        return page.ToString();
    }
}
