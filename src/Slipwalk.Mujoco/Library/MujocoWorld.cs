using System.Runtime.InteropServices;

namespace Slipwalk.Mujoco;

/// <summary>The parts of MuJoCo's state that a walk reads or writes.</summary>
internal enum MujocoPart
{
    Time,
    Positions,
    Velocities,
    Controls,

    /// <summary>A force and a torque on each body, the world first.</summary>
    Wrenches,
}

/// <summary>One compiled model with its data, in native memory.</summary>
internal sealed unsafe class MujocoWorld : SafeHandle
{
    /// <summary>The offsets of each part in 2.2.2's mjData: of the time itself, and of pointers to the rest.</summary>
    private static readonly int[] LegacyOffsets = [40336, 40376, 40384, 40408, 40424];

    /// <summary>The offset of the pointer eq_data in 2.2.2's mjModel, and the numbers in a row of it.</summary>
    private const int LegacyEqualities = 2504, EqualityLength = 11;

    /// <summary>Each part's bit of mjtState, up to 3.4 and from 3.5.</summary>
    private static readonly int[][] Layouts = [[0, 1, 2, 5, 7], [0, 1, 2, 6, 8]];

    private readonly MujocoLibrary _library;
    private readonly nint _data;
    private readonly int[]? _bits;
    private readonly delegate* unmanaged<nint, nint, double*, int, void> _get, _set;

    /// <summary>Compiles a file that was written from a model.</summary>
    /// <exception cref="SimulationException">MuJoCo refuses it, or lays out its state in an unknown way.</exception>
    public MujocoWorld(MujocoLibrary library, string path, RobotModel model)
        : base(0, ownsHandle: true)
    {
        _library = library;
        SetHandle(library.Compile(path));
        _data = library.MakeData(handle);
        if (_data == 0)
        {
            throw new SimulationException("There is not enough memory for MuJoCo.");
        }

        if (library.IsLegacy)
        {
            SetSecondAnchors(model.Parts.Loops);
            return;
        }

        _get = (delegate* unmanaged<nint, nint, double*, int, void>)library.Export("mj_getState");
        _set = (delegate* unmanaged<nint, nint, double*, int, void>)library.Export("mj_setState");
        _bits = Array.Find(Layouts, bits => Fits(bits, model))
            ?? throw new SimulationException($"MuJoCo {library.Version} has a state that Slipwalk does not know.");
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>The pointers to mjModel and mjData, which are valid while this lives.</summary>
    public (nint Model, nint Data) Pointers => (handle, _data);

    /// <summary>Calls one of MuJoCo's functions of a model and its data.</summary>
    public void Call(nint function)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        using var call = _library.Enter();
        ((delegate* unmanaged<nint, nint, void>)function)(handle, _data);
        GC.KeepAlive(this);
    }

    /// <summary>Copies a part out. The span has exactly that part's length.</summary>
    public void Read(MujocoPart part, Span<double> values)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        if (_bits is null)
        {
            Legacy(part, values.Length).CopyTo(values);
        }
        else
        {
            fixed (double* first = values)
            {
                _get(handle, _data, first, 1 << _bits[(int)part]);
            }
        }

        GC.KeepAlive(this);
    }

    /// <summary>Copies a part in. The span has exactly that part's length.</summary>
    public void Write(MujocoPart part, ReadOnlySpan<double> values)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        if (_bits is null)
        {
            values.CopyTo(Legacy(part, values.Length));
        }
        else
        {
            fixed (double* first = values)
            {
                _set(handle, _data, first, 1 << _bits[(int)part]);
            }
        }

        GC.KeepAlive(this);
    }

    /// <summary>The length of <see cref="MujocoPart.Wrenches"/>.</summary>
    public static int WrenchCount(RobotModel model) => 6 * (model.Parts.Bodies.Count + 1);

    protected override bool ReleaseHandle()
    {
        _library.Delete(handle, _data);
        return true;
    }

    private Span<double> Legacy(MujocoPart part, int length)
    {
        var field = _data + LegacyOffsets[(int)part];
        return new(part == MujocoPart.Time ? (double*)field : *(double**)field, length);
    }

    /// <summary>Whether each part has the size that it should. The two layouts never both do.</summary>
    private bool Fits(int[] bits, RobotModel model)
    {
        var size = (delegate* unmanaged<nint, int, int>)_library.Export("mj_stateSize");
        int[] sizes = [1, model.PositionCount, model.VelocityCount, model.Parts.Motors.Count, WrenchCount(model)];
        return bits.Select(bit => size(handle, 1 << bit)).SequenceEqual(sizes);
    }

    /// <summary>
    /// 2.2.2 works a loop's second anchor out from the reference pose, in which it need not be closed.
    /// </summary>
    private void SetSecondAnchors(IReadOnlyList<Loop> loops)
    {
        var row = *(double**)(handle + LegacyEqualities);
        foreach (var loop in loops)
        {
            (row[3], row[4], row[5]) = loop.AnchorB;
            row += EqualityLength;
        }
    }
}
