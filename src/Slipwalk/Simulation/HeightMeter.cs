namespace Slipwalk;

/// <summary>Measures by how much a walk on level ground is higher than commanded, step by step.</summary>
/// <param name="usual">The gait's height, m.</param>
internal sealed class HeightMeter(double usual)
{
    /// <summary>A step is level if it rises or drops by less than this share of the height.</summary>
    private const double LevelShare = 0.015;

    /// <summary>Steps count after this many level ones at one command, by when the hips have followed.</summary>
    private const int SettlingSteps = 4;

    private double? _commanded;
    private double _sum, _errors;
    private int _ticks, _levelSteps, _steps;

    /// <summary>The mean since the last new height, m; null if no step counts.</summary>
    public double? Error => _steps > 0 ? _errors / _steps : null;

    /// <summary>Takes the z of the centre of mass, and the height that was last commanded, if any was.</summary>
    public void Tick(double z, double? commanded)
    {
        (_sum, _ticks) = (_sum + z, _ticks + 1);
        if (commanded != _commanded)
        {
            (_commanded, _levelSteps, _errors, _steps) = (commanded, 0, 0, 0);
        }
    }

    public void Step(in Touchdown landing)
    {
        _levelSteps = Math.Abs(landing.Foot.Z - landing.From.Z) < LevelShare * usual ? _levelSteps + 1 : 0;
        if (_levelSteps > SettlingSteps)
        {
            (_errors, _steps) = (_errors + _sum / _ticks - landing.From.Z - (_commanded ?? usual), _steps + 1);
        }

        (_sum, _ticks) = (0, 0);
    }
}
