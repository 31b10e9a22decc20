namespace Slipwalk.SystemTests;

/// <summary>The packages, built from a clone of the last commit.</summary>
public sealed class Feed : IAsyncLifetime
{
    private readonly Workplace _place = new();

    public string Clone => _place["clone"];

    public string Packages => _place["feed"];

    public async ValueTask InitializeAsync()
    {
        await _place.Run("git", "clone", "--quiet", Workplace.Checkout, Clone);
        await _place.Run("dotnet", "pack", Path.Combine(Clone, "Slipwalk.slnx"), "--output", Packages, "--disable-build-servers");
    }

    public ValueTask DisposeAsync()
    {
        _place.Dispose();
        return ValueTask.CompletedTask;
    }
}
