using Slipwalk.Studies;

namespace Slipwalk.Tests;

public class ShellTests
{
    [Theory]
    [InlineData(@"C:\walks\rough.toml", @"C:\walks\rough.toml")]
    [InlineData("gait.speed=-0.1", "gait.speed=-0.1")]
    [InlineData(@"my walks\a.toml", @"""my walks\a.toml""")]
    [InlineData("push.0.force=[300,0,0]", @"""push.0.force=[300,0,0]""")]
    [InlineData("name=it's <a> & b|c", @"""name=it's <a> & b|c""")]
    [InlineData(@"name=""a,b""", @"""name=""""a,b""""""")]
    [InlineData("", @"""""")]
    public void OnWindowsAWordSuitsBothShells(string word, string quoted) =>
        Assert.Equal(quoted, Shell.QuoteForWindows(word));

    [Theory]
    [InlineData("name=it's $HOME", "'name=it''s $HOME'")]
    [InlineData("name=`a`", "'name=`a`'")]
    [InlineData("name=“it’s”", "'name=“it’’s”'")]
    [InlineData(@"name=a b\", @"'name=a b\'")]
    public void AWordThatTheyReadDifferentlyIsQuotedForPowerShell(string word, string quoted) =>
        Assert.Equal(quoted, Shell.QuoteForWindows(word));

    [Theory]
    [InlineData("terrain.noise=0,0.1", "terrain.noise=0,0.1")]
    [InlineData(@"a\b", @"'a\b'")]
    [InlineData("it's $HOME", @"'it'\''s $HOME'")]
    public void ElsewhereAWordSuitsAPosixShell(string word, string quoted) =>
        Assert.Equal(quoted, Shell.QuoteForPosix(word));
}
