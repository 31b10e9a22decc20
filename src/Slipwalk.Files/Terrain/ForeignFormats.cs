using System.Text;
using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>Names the files that people may take for terrain and that are not read, without quoting them.</summary>
internal static partial class ForeignFormats
{
    private const string GridIt = "grid it first, as PDAL or CloudCompare does, and save it as a GeoTIFF";
    private const string Rasterise = "sample its heights on a grid, and save them as a GeoTIFF or a .npy file";
    private const string Translate = "convert it to a GeoTIFF, as gdal_translate does";
    private const string Unpack = "unpack it, and name the file inside";
    private const string SaveArray = "save the heights alone, as a .npy file or as CSV";
    private const string SavePng = "save the heights as a grey PNG image";
    private const string Known = "Slipwalk reads GeoTIFF, PNG, NumPy .npy, ESRI ASCII grids and tables in text";

    /// <summary>Each format's first bytes, as Latin-1.</summary>
    private static readonly (string Start, string Name, string Advice)[] Binary =
    [
        ("LASF", "a LAS or LAZ point cloud", GridIt),
        ("ASTM-E57", "an E57 point cloud", GridIt),
        ("glTF", "a glTF mesh", Rasterise),
        ("PK\u0003\u0004", "a ZIP archive, such as a workbook or a NumPy .npz file", $"{Unpack}, or {SaveArray}"),
        ("\u001F\u008B", "a gzip archive", Unpack),
        ("BZh", "a bzip2 archive", Unpack),
        ("\u00FD7zXZ", "an xz archive", Unpack),
        ("7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        ("(\u00B5/\u00FD", "a Zstandard archive", Unpack),
        ("\u0089HDF", "an HDF5 or netCDF file", Translate),
        ("CDF", "a netCDF file", Translate),
        ("SQLite format 3", "an SQLite database, such as a GeoPackage", Translate),
        ("EHFA_HEADER_TAG", "an ERDAS Imagine file", Translate),
        ("DSBB", "a Surfer grid", Translate),
        ("DSRB", "a Surfer grid", Translate),
        ("UHL1", "a DTED file", Translate),
        ("\0\0\0\u000CjP", "a JPEG 2000 image", Translate),
        ("v/1\u0001", "an OpenEXR image", Translate),
        ("\0\0'\n", "a shapefile", Rasterise),
        ("\u00FF\u00D8\u00FF", "a JPEG image", SavePng),
        ("GIF8", "a GIF image", SavePng),
        ("BM", "a BMP image", SavePng),
        ("RIFF", "a RIFF file, such as a WebP image", SavePng),
        ("%PDF", "a PDF document", Known),
        ("\u00D0\u00CF\u0011\u00E0", "an old Excel workbook or another Office file", "save the table as CSV"),
        ("MATLAB ", "a MATLAB file", SaveArray),
        ("PAR1", "a Parquet table", SaveArray),
        ("\u0080\u0004", "a Python pickle", SaveArray),
        ("\u0080\u0005", "a Python pickle", SaveArray),
        ("#ROSBAG", "a ROS bag", SaveArray),
        ("\u0089MCAP", "an MCAP recording", SaveArray),
    ];

    /// <summary>Formats whose first lines, at least, are text.</summary>
    private static readonly (Func<Regex> Pattern, string Name, string Advice)[] Textual =
    [
        (Ply, "a PLY point cloud or mesh", GridIt),
        (Pcd, "a PCD point cloud", GridIt),
        (Obj, "an OBJ mesh", Rasterise),
        (Stl, "an STL mesh", Rasterise),
        (OffOrVtk, "an OFF or VTK mesh", Rasterise),
        (Netpbm, "a PGM or other Netpbm image", SavePng),
        (SurferOrGrass, "a Surfer or GRASS grid", Translate),
        (Toml, "a scenario", "name the terrain file itself"),
        (Markup, "XML or JSON", Known),
    ];

    /// <summary>Returns only if the file may be a table or an ESRI grid.</summary>
    public static void Refuse(TerrainInput input, ReadOnlySpan<byte> start)
    {
        var text = TextEncoding.Decode(start);
        foreach (var (pattern, name, advice) in Textual)
        {
            if (pattern().IsMatch(text))
            {
                throw input.Error($"is {name}; {advice}");
            }
        }

        // A table's title may begin with the same letters as a binary format does.
        if (!TextEncoding.IsBinary(start))
        {
            return;
        }

        var bytes = Encoding.Latin1.GetString(start);
        var known = Array.Find(Binary, format => bytes.StartsWith(format.Start, StringComparison.Ordinal));
        if (known.Name is not null)
        {
            throw input.Error($"is {known.Name}; {known.Advice}");
        }

        throw input.Error(IsBinaryStl(start, input.Stream.Length)
            ? $"is an STL mesh; {Rasterise}"
            : $"is neither text nor a binary format that is known; {Known}");
    }

    // It has no signature, but its length follows from the number of triangles after its header.
    private static bool IsBinaryStl(ReadOnlySpan<byte> start, long length)
    {
        const int HeaderBytes = 80;
        const int TriangleBytes = 50;
        const int FirstTriangle = HeaderBytes + sizeof(uint);
        return start.Length > FirstTriangle
            && length == FirstTriangle + TriangleBytes * (long)BitConverter.ToUInt32(start[HeaderBytes..]);
    }

    [GeneratedRegex(@"\Aply\r?\n")]
    private static partial Regex Ply();

    [GeneratedRegex(@"\A# \.PCD|^FIELDS x y z", RegexOptions.Multiline)]
    private static partial Regex Pcd();

    [GeneratedRegex(@"^v( +[-+.\de]+){3,7} *\r?\nv ", RegexOptions.Multiline)]
    private static partial Regex Obj();

    [GeneratedRegex(@"\Asolid.*\n\s*facet ")]
    private static partial Regex Stl();

    [GeneratedRegex(@"\A([CN]?OFF\r?\n|# vtk DataFile)")]
    private static partial Regex OffOrVtk();

    [GeneratedRegex(@"\AP[1-6fF]\s+(#.*\n\s*)*\d+ \d+\s+-?[\d.]+\r?\n")]
    private static partial Regex Netpbm();

    [GeneratedRegex(@"\A(DSAA\r?\n|(north|proj):.*\n(south|zone):)")]
    private static partial Regex SurferOrGrass();

    [GeneratedRegex(@"^\[(terrain|map|gait|robot|controller)\]\s+\w+ *=", RegexOptions.Multiline)]
    private static partial Regex Toml();

    [GeneratedRegex(@"\A\s*(<[?!]?[A-Za-z]+[ >]|\{\s*"")(?![^\n]*\n[-+.\d])")]
    private static partial Regex Markup();
}
