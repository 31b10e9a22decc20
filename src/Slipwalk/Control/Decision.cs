namespace Slipwalk;

/// <summary>A command in terms of the leading leg and the other one.</summary>
internal struct Decision
{
    public LegCommand Lead;
    public LegCommand Other;
    public ControlStatus Status;
    public double HeightReference;
    public double TubeLow;
    public double TubeHigh;
}
