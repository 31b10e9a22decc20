using System.Text.Json;
using Slipwalk.Cli;
using static Microsoft.Playwright.Assertions;

namespace Slipwalk.SystemTests;

public class ReproductionPageTests(Chromium chromium)
{
    [Fact]
    public async Task ShowsEveryClaimAndThePapersThreeFiguresOnAPhone()
    {
        var folder = chromium.Folder();
        using var output = new StringWriter();
        Assert.Equal(ExitCode.Done, Tool.Run(["reproduce", "--out", folder, "--json"], output, TextWriter.Null));
        await using var report = await chromium.Open(folder, width: 360);

        var claims = JsonElement.Parse(output.ToString()).GetProperty("claims").GetArrayLength();
        await Expect(report["#claims .badge.good"]).ToHaveCountAsync(claims);
        await Expect(report["#experiments tbody tr"]).ToHaveCountAsync(14);
        await report.HasPlots([.. Panels("flat", "abcd"), .. Panels("slopes", "abcd"), .. Panels("uneven", "abcdef")]);
        Assert.InRange((await report.Values("uneven-f", "δz = 10 cm")).Length, 200 * 35, 200 * 45);
        await report.FitsItsWidth();

        static IEnumerable<string> Panels(string figure, string letters) =>
            letters.Select(letter => $"{figure}-{letter}");
    }
}
