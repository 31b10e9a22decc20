namespace Slipwalk.Files;

/// <summary>A kind of terrain file.</summary>
/// <param name="Key">Its name for scripts.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Extension">What a copy's name ends in, if the original's does not say.</param>
internal sealed record TerrainFormat(string Key, string Name, string Extension = ".txt")
{
    public static readonly TerrainFormat Profile = new("profile", "profile");
    public static readonly TerrainFormat Matrix = new("matrix", "matrix of heights");
    public static readonly TerrainFormat Points = new("xyz", "list of x, y, z points", ".xyz");
    public static readonly TerrainFormat Esri = new("esri", "ESRI ASCII grid");
    public static readonly TerrainFormat Png = new("png", "PNG image");
    public static readonly TerrainFormat Tiff = new("geotiff", "GeoTIFF", ".tif");
    public static readonly TerrainFormat Npy = new("npy", "NumPy array", ".npy");
}
