namespace Slipwalk;

/// <summary>Arithmetic on square cells of unit size, shared by grids and noise.</summary>
internal static class Lattice
{
    /// <summary>The least t at which <c>(u, v) + t (du, dv)</c> leaves its cell.</summary>
    public static double NextLine(double u, double v, double du, double dv) =>
        double.MinNative(NextLine(u, du), NextLine(v, dv));

    public static double Lerp(double from, double to, double share) => from + share * (to - from);

    private static double NextLine(double u, double du)
    {
        var line = Math.Floor(u) + (du > 0 ? 1 : 0);
        return du == 0 ? double.PositiveInfinity : (line - u) / du;
    }
}
