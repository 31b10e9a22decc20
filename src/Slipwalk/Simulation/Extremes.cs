namespace Slipwalk;

/// <summary>The largest and smallest values of a walk so far.</summary>
internal struct Extremes()
{
    public double HeightError;
    public double ForceMin = double.PositiveInfinity;
    public double ForceMax = double.NegativeInfinity;
    public double Input;

    public void Add(double heightError, in Effort effort)
    {
        HeightError = double.MaxNative(HeightError, Math.Abs(heightError));
        ForceMin = double.MinNative(ForceMin, effort.ForceMin);
        ForceMax = double.MaxNative(ForceMax, effort.ForceMax);
        Input = double.MaxNative(Input, effort.Input);
    }
}
