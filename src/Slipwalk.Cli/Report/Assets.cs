using System.Reflection;

namespace Slipwalk.Cli;

/// <summary>The files that pages are made from: this folder's, which are embedded under their bare names, and plotly.js.</summary>
internal static class Assets
{
    public static string Read(string name)
    {
        using var reader = Open(typeof(Assets).Assembly, name);
        return reader.ReadToEnd();
    }

    /// <summary>Copies plotly.js, with its licence banner, out of the Plotly.NET assembly.</summary>
    public static void WritePlotly(TextWriter page)
    {
        var assembly = Assembly.Load("Plotly.NET");
        var name = assembly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        foreach (var part in (string[])[$"{name}.LICENSE.txt", name])
        {
            using var reader = Open(assembly, part);
            var buffer = new char[16_384];
            while (reader.Read(buffer) is > 0 and var count)
            {
                page.Write(buffer, 0, count);
            }
        }
    }

    private static StreamReader Open(Assembly assembly, string name) =>
        new(assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{name} is not embedded in {assembly.GetName().Name}."));
}
