using System.Text;
using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>What the tests of terrain files share.</summary>
public abstract class TerrainFileTest : IDisposable
{
    private protected const double Hole = double.NaN;

    private protected static readonly GridOptions Metre = new() { CellSize = 1 };

    private protected Scratch Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A grid's heights as a map shows them: the north first.</summary>
    private protected static double[][] RowsOf(HeightGrid grid) =>
    [
        .. Enumerable.Range(1, grid.Rows).Select(row =>
            Enumerable.Range(0, grid.Columns).Select(column => grid.Sample(column, grid.Rows - row)).ToArray()),
    ];

    private protected static void AssertFrame(HeightGrid grid, double cellX, double cellY, double x, double y)
    {
        double[] frame = [grid.CellSize, grid.CellSizeY, grid.Min.X, grid.Min.Y];
        Assert.Equal([cellX, cellY, x, y], frame, (expected, found) => Math.Abs(expected - found) < 1e-7);
    }

    private protected HeightGrid Load(string text, GridOptions? options = null) =>
        Load(Encoding.UTF8.GetBytes(text), options);

    private protected HeightGrid Load(byte[] bytes, GridOptions? options = null) =>
        (HeightGrid)TerrainFile.Load(Folder.Write("grid.dat", bytes), options);

    private protected string Refusal(string text, GridOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    private protected string Refusal(byte[] bytes, GridOptions? options = null) =>
        Assert.Throws<InputException>(() => Load(bytes, options)).Message;
}
