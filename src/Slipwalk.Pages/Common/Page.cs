using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Slipwalk.Pages;

/// <summary>The shell of every report: one file with its style, data and scripts, which loads nothing else.</summary>
internal static partial class Page
{
    // The default encoder escapes < and >, so no text in the data can close its script element.
    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>Writes a page.</summary>
    /// <param name="page">Where to, in UTF-8.</param>
    /// <param name="title">For the browser's tab.</param>
    /// <param name="body">The content, styled by page.css.</param>
    /// <param name="script">The module to run, such as walk.js. Modules import each other by bare file name.</param>
    /// <param name="data">What <c>pageData()</c> in page.js returns, with its properties in camel case.</param>
    public static void Write(TextWriter page, string title, Html body, string script, object data) =>
        WriteJson(page, title, body, script, JsonSerializer.Serialize(data, Json));

    /// <summary>The same with data that is JSON already, from an encoder that escapes &lt; and &gt;.</summary>
    public static void WriteJson(TextWriter page, string title, Html body, string script, string json)
    {
        WriteContent(page, title, body, peer: "'none'", "page.css");
        page.Write("<script type=\"application/json\" id=\"data\">");
        page.Write(json);
        page.Write("</script>\n");

        page.Write("<script>");
        Assets.WritePlotly(page);
        page.Write("</script>\n");
        WriteModules(page, script);
    }

    /// <summary>Writes a page that has no plots, and gets its data from the server that it came from.</summary>
    public static void WriteLive(TextWriter page, string title, Html body, string style, string script)
    {
        WriteContent(page, title, body, peer: "'self'", "page.css", style);
        WriteModules(page, script);
    }

    private static void WriteContent(TextWriter page, string title, Html body, string peer, params string[] styles)
    {
        page.Write(Html.Template("page.html", new() { ["title"] = title, ["peer"] = peer }));
        page.Write($"<style>\n{string.Concat(styles.Select(Assets.Read))}</style>\n");
        page.Write($"<main>\n{body}\n</main>\n");
    }

    private static void WriteModules(TextWriter page, string script)
    {
        Dictionary<string, string> imports = [];
        Import(script, imports);
        var urls = imports.Select(import => KeyValuePair.Create(import.Key, (JsonNode?)import.Value));
        var map = new JsonObject { ["imports"] = new JsonObject(urls) };
        page.Write($"<script type=\"importmap\">{map.ToJsonString()}</script>\n");
        page.Write($"<script type=\"module\">import '{script}'; document.body.dataset.ready = 'true';</script>\n");
    }

    /// <summary>Adds a module to the import map as a data URL, and then those that it imports.</summary>
    private static void Import(string module, Dictionary<string, string> imports)
    {
        if (imports.ContainsKey(module))
        {
            return;
        }

        var source = $"{Assets.Read(module)}//# sourceURL={module}\n";
        imports[module] = $"data:text/javascript;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(source))}";
        foreach (Match import in ImportLine().Matches(source))
        {
            Import(import.Groups[1].Value, imports);
        }
    }

    [GeneratedRegex(@"^import [^;]* from '([\w.-]+)';", RegexOptions.Multiline)]
    private static partial Regex ImportLine();
}
