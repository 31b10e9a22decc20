using System.Diagnostics;
using System.Text;
using System.Text.Json;
using nietras.SeparatedValues;
using Slipwalk.Cli;

namespace Slipwalk.Tests;

/// <summary>A temporary folder, and the tool run in this process.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("slipwalk-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public static ToolResult Tool(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new(Slipwalk.Cli.Tool.Run(args, output, error), output.ToString(), error.ToString());
    }

    /// <summary>Starts the tool as a process of its own, and kills it once a condition holds.</summary>
    public static void KillWhen(Func<bool> condition, params string[] args)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(host, [typeof(Tool).Assembly.Location, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        while (!condition())
        {
            Assert.False(process.WaitForExit(5), "The tool ended before it could be killed.");
        }

        process.Kill();
        process.WaitForExit();
    }

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Writes the example robots, humanoid.xml and strider.xml.</summary>
    public void WriteRobots()
    {
        Write("humanoid.xml", Examples.Text("robots/humanoid.xml"));
        Write("strider.xml", Examples.Text("robots/strider.xml"));
    }

    /// <summary>Copies in a folder of what a release stored.</summary>
    public void WriteStored(string folder)
    {
        var stored = Path.Combine(AppContext.BaseDirectory, "Files", "Format1", folder);
        foreach (var path in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(stored, path), File.ReadAllBytes(path));
        }
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    /// <summary>A CSV file as an independent parser reads it.</summary>
    public List<Dictionary<string, string>> Csv(string name)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(this[name]);
        var rows = new List<Dictionary<string, string>>();
        foreach (var row in reader)
        {
            rows.Add([]);
            foreach (var column in reader.Header.ColNames)
            {
                rows[^1][column] = row[column].ToString();
            }
        }

        return rows;
    }

    /// <summary>The name and a digest of each file in a subfolder.</summary>
    public SortedDictionary<string, string> Contents(string name) => new(Directory.GetFiles(this[name], "*", SearchOption.AllDirectories)
        .ToDictionary(path => Path.GetRelativePath(this[name], path), path => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)))));

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

internal sealed record ToolResult(int Code, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public ToolResult Exits(int code = ExitCode.Done)
    {
        Assert.True(Code == code, $"The exit code is {Code}, not {code}.\n{Output}{Error}");
        return this;
    }

    public void Refuses(string message)
    {
        Assert.Equal("", Exits(ExitCode.BadInput).Output);
        Assert.Contains(message, Error);
    }
}
