using System.Runtime.InteropServices;

namespace Slipwalk.Benchmarks;

/// <summary>The calls of DAQP 0.9, which is loaded from the path in DAQP_LIBRARY and stays loaded.</summary>
internal sealed unsafe class DaqpLibrary
{
    public const double Unbounded = 1e30;

    /// <summary>The workspace is opaque here, and far smaller than this.</summary>
    public const int WorkspaceBytes = 4096;

    /// <summary>What <see cref="Update"/> is told has changed.</summary>
    public const int Hessian = 1, Rows = 2, Gradient = 4, Bounds = 8, Senses = 16;

    /// <summary>The sense of an equality: active, and never released.</summary>
    public const int Equality = 1 | 4;

    /// <summary>Sets up, solves and frees, in one call.</summary>
    public readonly delegate* unmanaged[SuppressGCTransition]<Result*, Problem*, void*, void> Quadprog;

    public readonly delegate* unmanaged[SuppressGCTransition]<int, void*, Problem*, int> Update;
    public readonly delegate* unmanaged[SuppressGCTransition]<Result*, void*, void> Solve;
    private readonly nint _library;

    public DaqpLibrary(string path)
    {
        _library = NativeLibrary.Load(System.IO.Path.GetFullPath(path));
        Quadprog = (delegate* unmanaged[SuppressGCTransition]<Result*, Problem*, void*, void>)Export("daqp_quadprog");
        Update = (delegate* unmanaged[SuppressGCTransition]<int, void*, Problem*, int>)Export("daqp_update_ldp");
        Solve = (delegate* unmanaged[SuppressGCTransition]<Result*, void*, void>)Export("daqp_solve");
    }

    public static string? Path => Environment.GetEnvironmentVariable("DAQP_LIBRARY") is { Length: > 0 } path ? path : null;

    public void SetUp(Problem* problem, void* workspace)
    {
        if (((delegate* unmanaged<Problem*, void*, double*, int>)Export("setup_daqp"))(problem, workspace, null) < 0)
        {
            throw new InvalidOperationException("DAQP could not set up its workspace.");
        }
    }

    public void Free(void* workspace)
    {
        ((delegate* unmanaged<void*, void>)Export("free_daqp_workspace"))(workspace);
        ((delegate* unmanaged<void*, void>)Export("free_daqp_ldp"))(workspace);
    }

    private nint Export(string name) => NativeLibrary.GetExport(_library, name);

    // These two follow the layout of DAQP's C structures. The sizes cover the trailing fields, which stay zero.
    [StructLayout(LayoutKind.Sequential, Size = 128)]
    public struct Problem
    {
        public int Unknowns, Constraints, Bounds;
        public double* Hessian, Gradient, Rows, Upper, Lower;
        public int* Senses;
    }

    [StructLayout(LayoutKind.Sequential, Size = 128)]
    public struct Result
    {
        public double* Solution, Multipliers;
        public double Cost, SoftSlack;
        public int ExitFlag;
    }
}
