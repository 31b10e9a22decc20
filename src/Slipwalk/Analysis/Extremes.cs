namespace Slipwalk;

/// <summary>The largest and smallest values of a walk so far. Forces count only while their leg is down.</summary>
internal struct Extremes()
{
    public double HeightError;
    public double ForceMin = double.PositiveInfinity;
    public double ForceMax = double.NegativeInfinity;
    public double Input;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in PlantState state, double reference)
    {
        var (lead, other) = (state.Lead.Force, state.Other.Contact ? state.Other.Force : state.Lead.Force);
        HeightError = double.MaxNative(HeightError, Math.Abs(state.Position.Z - reference));
        ForceMin = double.MinNative(ForceMin, double.MinNative(lead, other));
        ForceMax = double.MaxNative(ForceMax, double.MaxNative(lead, other));
        Input = double.MaxNative(Input, double.MaxNative(Math.Abs(state.Lead.Input), Math.Abs(state.Other.Input)));
    }
}
