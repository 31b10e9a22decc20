using System.IO.Compression;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Slipwalk.SystemTests;

public partial class PackageTests(Feed feed) : IClassFixture<Feed>
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task TheInstalledToolWalksItsOwnExamplesAndServesPlay()
    {
        using var place = new Workplace();
        await File.WriteAllTextAsync(place["nuget.config"], $"""<configuration><packageSources><clear /><add key="feed" value="{feed.Packages}" /></packageSources></configuration>""", Stop);
        place.Environment["NUGET_PACKAGES"] = place["cache"];
        await place.Run("dotnet", "tool", "install", "Slipwalk.Cli", "--tool-path", "tools", "--configfile", "nuget.config");

        await place.Run(place["tools/slipwalk"], "init", "rough");
        Assert.Contains("Clean walk", await place.Run(place["tools/slipwalk"], "run", "rough.toml"));
        Assert.True(JsonElement.Parse(File.ReadAllText(place["out/rough/summary.json"])).GetProperty("clean").GetBoolean());
        Assert.Contains("plotly.js", File.ReadAllText(place["out/rough/report.html"]));

        await place.Run(place["tools/slipwalk"], "init", "humanoid");
        Assert.Contains("Clean walk", await place.Run(place["tools/slipwalk"], "run", "humanoid.toml"));

        var (process, address) = await place.Play(place["tools/slipwalk"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Contains("<canvas", await http.GetStringAsync(address, Stop));
        using var socket = new ClientWebSocket();
        await socket.ConnectAsync(new($"ws://{address.Authority}/socket"), http, Stop);
        var scene = await JsonSerializer.DeserializeAsync<JsonElement>(WebSocketStream.CreateReadableMessageStream(socket), cancellationToken: Stop);
        Assert.Equal("humanoid", scene.GetProperty("choice").GetProperty("walker").GetString());
        Assert.False(process.HasExited);
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("src/Slipwalk/README.md")]
    [InlineData("src/Slipwalk.Files/README.md")]
    [InlineData("src/Slipwalk.Pages/README.md")]
    public async Task ANewProjectRunsAReadmesCode(string readme)
    {
        using var place = new Workplace();
        var code = FirstCode().Match(File.ReadAllText(Path.Combine(feed.Clone, readme)));
        Assert.True(code.Success, $"{readme} has no csharp block.");
        await place.Run("dotnet", "new", "console", "--name", "Trial", "--output", ".", "--no-restore", "--no-update-check");
        await File.WriteAllTextAsync(place["Program.cs"], code.Groups[1].Value, Stop);

        // Slipwalk's packages can come only from the feed, into an empty cache, so no earlier build can stand in for
        // them. What they depend on comes from the usual cache, where packing has just put it.
        var cache = (await place.Run("dotnet", "nuget", "locals", "global-packages", "--list", "--force-english-output")).Split(": ")[1].Trim();
        await File.WriteAllTextAsync(place["nuget.config"], $"""
            <configuration>
              <packageSources><clear /><add key="feed" value="{feed.Packages}" /><add key="cache" value="{cache}" /></packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="feed"><package pattern="Slipwalk*" /></packageSource>
                <packageSource key="cache"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """, Stop);
        place.Environment["NUGET_PACKAGES"] = place["cache"];
        File.Copy(Path.Combine(feed.Clone, "examples/robots/humanoid.xml"), place["humanoid.xml"]);
        var package = ((string[])["Slipwalk.Pages", "Slipwalk.Files", "Slipwalk"]).First(code.Value.Contains);
        await place.Run("dotnet", "add", "package", package, "--version", typeof(Walk).Assembly.GetName().Version!.ToString(3));
        Assert.Matches(@"\d", await place.Run("dotnet", "run", "--disable-build-servers", "--property:TreatWarningsAsErrors=true"));
        Assert.True(File.Exists(Directory.GetDirectories(place["cache/slipwalk"]).Single() + "/lib/net10.0/Slipwalk.dll"));
    }

    [Fact]
    public void EachPackageHasAReadmeAndEachLibraryItsXmlDocs()
    {
        var packages = Directory.GetFiles(feed.Packages).ToDictionary(path => Version().Replace(Path.GetFileName(path), ""));
        Assert.Equal(
            ["Slipwalk", "Slipwalk.Cli", "Slipwalk.Files", "Slipwalk.Mujoco", "Slipwalk.Pages", "Slipwalk.Studies"],
            packages.Keys.Order(StringComparer.Ordinal));
        foreach (var (name, path) in packages)
        {
            using var zip = ZipFile.OpenRead(path);
            Assert.NotNull(zip.GetEntry("README.md"));
            Assert.NotNull(zip.GetEntry(name == "Slipwalk.Cli" ? "tools/net10.0/any/DotnetToolSettings.xml" : $"lib/net10.0/{name}.xml"));
        }
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex FirstCode();

    [GeneratedRegex(@"\.\d.*")]
    private static partial Regex Version();
}
