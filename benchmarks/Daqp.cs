using System.Runtime.InteropServices;

namespace Slipwalk.Benchmarks;

/// <summary>
/// The BBF-QP put to DAQP 0.9, which is loaded from the path in DAQP_LIBRARY. The unknowns are the slack and the
/// inputs of the legs on the ground; the barriers are simple bounds, and the Lyapunov row is the one general constraint.
/// </summary>
internal sealed unsafe class Daqp : IDisposable
{
    private const double Unbounded = 1e30;
    private const int UpdateRowAndBounds = 2 | 8 | 16;

    // The workspace is opaque here, and far smaller than this.
    private const int WorkspaceBytes = 4096;

    private readonly delegate* unmanaged[SuppressGCTransition]<Result*, Problem*, void*, void> _quadprog;
    private readonly delegate* unmanaged[SuppressGCTransition]<int, void*, Problem*, int> _update;
    private readonly delegate* unmanaged[SuppressGCTransition]<Result*, void*, void> _solve;
    private readonly nint _library;
    private readonly Slot* _slots = (Slot*)NativeMemory.AllocZeroed(2, (nuint)sizeof(Slot));

    public Daqp(string path)
    {
        _library = NativeLibrary.Load(Path.GetFullPath(path));
        _quadprog = (delegate* unmanaged[SuppressGCTransition]<Result*, Problem*, void*, void>)Export("daqp_quadprog");
        _update = (delegate* unmanaged[SuppressGCTransition]<int, void*, Problem*, int>)Export("daqp_update_ldp");
        _solve = (delegate* unmanaged[SuppressGCTransition]<Result*, void*, void>)Export("daqp_solve");
        var setup = (delegate* unmanaged<Problem*, void*, double*, int>)Export("setup_daqp");
        for (var legs = 1; legs <= 2; legs++)
        {
            var slot = _slots + legs - 1;
            var n = legs + 1;
            slot->Problem = new() { Unknowns = n, Constraints = n + 1, Bounds = n, Hessian = slot->Hessian, Rows = slot->Row, Upper = slot->Upper, Lower = slot->Lower };
            slot->Result = new() { Solution = slot->Solution, Multipliers = slot->Multipliers };
            for (var i = 0; i < n; i++)
            {
                slot->Hessian[i * n + i] = 1;
            }

            Fill(new(1, legs - 1, 0, new(-1, 1), new(1 - legs, legs - 1), 1));
            if (setup(&slot->Problem, slot->Workspace, null) < 0)
            {
                throw new InvalidOperationException("DAQP could not set up its workspace.");
            }
        }
    }

    public static string? LibraryPath => Environment.GetEnvironmentVariable("DAQP_LIBRARY") is { Length: > 0 } path ? path : null;

    /// <summary>Sets up, solves and frees, in one call. The inputs are NaN where DAQP finds no optimum.</summary>
    public (double Lead, double Trail) SolveOnce(in BbfQp qp)
    {
        var slot = Fill(qp);
        _quadprog(&slot->Result, &slot->Problem, null);
        return Inputs(slot);
    }

    /// <summary>Keeps the workspace and the Hessian's factor from the last problem of this phase.</summary>
    public (double Lead, double Trail) SolveAgain(in BbfQp qp)
    {
        var slot = Fill(qp);
        _ = _update(UpdateRowAndBounds, slot->Workspace, &slot->Problem);
        _solve(&slot->Result, slot->Workspace);
        return Inputs(slot);
    }

    public void Dispose()
    {
        for (var i = 0; i < 2; i++)
        {
            ((delegate* unmanaged<void*, void>)Export("free_daqp_workspace"))(_slots[i].Workspace);
            ((delegate* unmanaged<void*, void>)Export("free_daqp_ldp"))(_slots[i].Workspace);
        }

        NativeMemory.Free(_slots);
        NativeLibrary.Free(_library);
    }

    private static (double, double) Inputs(Slot* slot) => slot->Result.ExitFlag > 0 ? (slot->Solution[1], slot->Solution[2]) : (double.NaN, double.NaN);

    private nint Export(string name) => NativeLibrary.GetExport(_library, name);

    private Slot* Fill(in BbfQp qp)
    {
        var n = qp.Trail == default ? 2 : 3;
        var slot = _slots + n - 2;
        slot->Hessian[0] = qp.SlackWeight;
        (slot->Row[0], slot->Row[1], slot->Row[2]) = (-1, qp.LeadRow, qp.TrailRow);
        (slot->Lower[0], slot->Lower[1], slot->Lower[2]) = (-Unbounded, qp.Lead.Low, qp.Trail.Low);
        (slot->Upper[0], slot->Upper[1], slot->Upper[2]) = (Unbounded, qp.Lead.High, qp.Trail.High);
        (slot->Lower[n], slot->Upper[n]) = (-Unbounded, qp.Bound);
        return slot;
    }

    // These two follow the layout of DAQP's C structures. The sizes cover the trailing fields, which stay zero.
    [StructLayout(LayoutKind.Sequential, Size = 128)]
    private struct Problem
    {
        public int Unknowns, Constraints, Bounds;
        public double* Hessian, Gradient, Rows, Upper, Lower;
    }

    [StructLayout(LayoutKind.Sequential, Size = 128)]
    private struct Result
    {
        public double* Solution, Multipliers;
        public double Cost, SoftSlack;
        public int ExitFlag;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Slot
    {
        public Problem Problem;
        public Result Result;
        public fixed double Hessian[9], Row[3], Upper[4], Lower[4], Solution[3], Multipliers[4];
        public fixed byte Workspace[WorkspaceBytes];
    }
}
