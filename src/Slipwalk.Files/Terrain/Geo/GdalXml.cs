using System.Xml;
using System.Xml.Linq;

namespace Slipwalk.Files;

/// <summary>Reads what GDAL keeps in XML: in the .aux.xml file beside a grid, and in a tag of a GeoTIFF.</summary>
internal static class GdalXml
{
    /// <summary>What the .aux.xml file says, if there is one. As in GDAL, it overrides the grid's own file.</summary>
    public static Georeference Beside(TerrainInput input)
    {
        if (input.SideFiles.Appending(".aux.xml") is not { } file)
        {
            return new();
        }

        var root = Parse(SideFiles.Text(file), file.Path);
        var band = root.Elements("PAMRasterBand").FirstOrDefault(element => element.Attribute("band")?.Value == "1");
        return new()
        {
            Transform = root.Element("GeoTransform") is { } transform ? Transform(transform.Value, file) : null,
            System = ProjectionFile.Parse(root.Element("SRS")?.Value ?? "", file.Path),
            NoDataMarker = Number(band?.Element("NoDataValue")?.Value, file.Path),
            Scale = Number(band?.Element("Scale")?.Value, file.Path),
            Offset = Number(band?.Element("Offset")?.Value, file.Path),
            HeightUnit = HeightUnit(band?.Element("UnitType")?.Value, file.Path),
        };
    }

    /// <summary>What a GeoTIFF's metadata says of its first band.</summary>
    public static Georeference OfTiff(string text, string path)
    {
        var items = Parse(text, path).Elements("Item").Where(item => item.Attribute("sample")?.Value == "0").ToList();
        return new()
        {
            Scale = Number(Item("scale"), path),
            Offset = Number(Item("offset"), path),
            HeightUnit = HeightUnit(Item("unittype"), path),
        };

        string? Item(string role) => items.Find(item => item.Attribute("role")?.Value == role)?.Value;
    }

    /// <summary>A number as GDAL writes it, which may be NaN or infinite.</summary>
    public static double? Number(string? text, string path)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return NumberText.TryParseAny(text.Trim(), out var value)
            ? value
            : throw new InputException(path, null, $"{InputException.Quote(text)} in its metadata is not a number");
    }

    private static double? HeightUnit(string? name, string path)
    {
        if (name?.Trim().ToLowerInvariant() is null or "" or "unknown" or "none" or "unspecified")
        {
            return null;
        }

        return LengthUnit.MetresIn(name) ?? throw new InputException(
            path, null, $"its values are in {InputException.Quote(name)}, which is no known unit of length");
    }

    private static GeoTransform Transform(string text, SideFile file)
    {
        return GeoTransform.Numbers(text.Split(',')) is { Length: 6 } terms
            ? new(terms[0], terms[1], terms[2], terms[3], terms[4], terms[5])
            : throw file.Error("its GeoTransform must be six numbers");
    }

    private static XElement Parse(string text, string path)
    {
        // Building a tree takes time with the square of its depth, so a first pass bounds that.
        const int DepthMax = 32;
        try
        {
            using var scout = Open(text);
            while (scout.Read())
            {
                if (scout.Depth > DepthMax)
                {
                    throw new XmlException();
                }
            }

            using var reader = Open(text);
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            throw new InputException(path, null, "the metadata that GDAL wrote is damaged: it is not valid XML");
        }
    }

    private static XmlReader Open(string text) =>
        XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Prohibit });
}
