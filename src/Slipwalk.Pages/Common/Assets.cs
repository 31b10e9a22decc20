using System.Reflection;

namespace Slipwalk.Pages;

/// <summary>What pages are made from: this project's files, embedded under their bare names, and plotly.js.</summary>
internal static class Assets
{
    /// <summary>Characters copied at a time, so that plotly.js's megabytes are never held at once.</summary>
    private const int ChunkLength = 16_384;

    public static string Read(string name)
    {
        using var reader = Open(typeof(Assets).Assembly, name);
        return reader.ReadToEnd();
    }

    /// <summary>Copies plotly.js, with its licence banner, out of the Plotly.NET assembly.</summary>
    public static void WritePlotly(TextWriter page)
    {
        var assembly = typeof(Plotly.NET.PlotlyJSReference).Assembly;
        var names = assembly.GetManifestResourceNames();
        var script = names.Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        Copy(assembly, $"{script}.LICENSE.txt", page);
        Copy(assembly, script, page);
    }

    private static void Copy(Assembly assembly, string name, TextWriter page)
    {
        using var reader = Open(assembly, name);
        var chunk = new char[ChunkLength];
        while (!reader.EndOfStream)
        {
            var length = reader.Read(chunk);
            page.Write(chunk, 0, length);
        }
    }

    private static StreamReader Open(Assembly assembly, string name)
    {
        var stream = assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded in {assembly.GetName().Name}.");
        return new(stream);
    }
}
