using Slipwalk.Files;
using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task RivalsTakeTurnsAndNoneTidiesAwayAnothersFiles()
    {
        const int Turns = 100;
        var rivals = "abc".Select(name => Task.Factory.StartNew(() => Contend(name), TaskCreationOptions.LongRunning));

        await Task.WhenAll(rivals);

        Assert.Equal([".slipwalk", "one", "two"], _scratch.Contents("out").Keys);
        Assert.Empty(Directory.GetDirectories(_scratch["out"]));

        void Contend(char name)
        {
            for (var turn = 0; turn < Turns; turn++)
            {
                using var folder = ClaimWhenFree();
                folder.Write("one", $"{name}{turn}");
                folder.Write("two", $"{name}{turn}");
                folder.Commit();
                Assert.Equal([$"{name}{turn}", $"{name}{turn}"], [_scratch.Read("out/one"), _scratch.Read("out/two")]);
            }
        }
    }

    private OutputFolder ClaimWhenFree()
    {
        while (true)
        {
            try
            {
                return new(_scratch["out"], "run");
            }
            catch (InputException error) when (error.Cause.Contains("another slipwalk"))
            {
                Thread.Yield();
            }
        }
    }
}
