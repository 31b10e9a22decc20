namespace Slipwalk.Pages;

/// <summary>The live page. It is the same for every walk, and gets all else through its socket.</summary>
internal static class PlayPage
{
    public static string Text()
    {
        using var page = new StringWriter();
        Page.WriteLive(page, "Play", Html.Template("play.html", []), "play.css", "play.js");
        return page.ToString();
    }
}
