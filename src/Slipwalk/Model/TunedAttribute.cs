namespace Slipwalk;

/// <summary>Marks a number that the tuner searches, between two positive values.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TunedAttribute(double least, double most) : Attribute
{
    public double Least => least;

    public double Most => most;
}
