using System.Runtime.InteropServices;

namespace Slipwalk.Benchmarks;

/// <summary>
/// The BBF-QP put to DAQP. The unknowns are the slack and the inputs of the legs on the ground; the barriers are simple
/// bounds, and the Lyapunov row is the one general constraint.
/// </summary>
internal sealed unsafe class Daqp : IDisposable
{
    private const double Unbounded = DaqpLibrary.Unbounded;
    private const int UpdateRowAndBounds = DaqpLibrary.Rows | DaqpLibrary.Bounds | DaqpLibrary.Senses;

    private readonly DaqpLibrary _daqp;
    private readonly Slot* _slots = (Slot*)NativeMemory.AllocZeroed(2, (nuint)sizeof(Slot));

    public Daqp(string path)
    {
        _daqp = new(path);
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
            _daqp.SetUp(&slot->Problem, slot->Workspace);
        }
    }

    /// <summary>Sets up, solves and frees, in one call. The inputs are NaN where DAQP finds no optimum.</summary>
    public (double Lead, double Trail) SolveOnce(in BbfQp qp)
    {
        var slot = Fill(qp);
        _daqp.Quadprog(&slot->Result, &slot->Problem, null);
        return Inputs(slot);
    }

    /// <summary>Keeps the workspace and the Hessian's factor from the last problem of this phase.</summary>
    public (double Lead, double Trail) SolveAgain(in BbfQp qp)
    {
        var slot = Fill(qp);
        _ = _daqp.Update(UpdateRowAndBounds, slot->Workspace, &slot->Problem);
        _daqp.Solve(&slot->Result, slot->Workspace);
        return Inputs(slot);
    }

    public void Dispose()
    {
        for (var i = 0; i < 2; i++)
        {
            _daqp.Free(_slots[i].Workspace);
        }

        NativeMemory.Free(_slots);
    }

    private static (double, double) Inputs(Slot* slot) => slot->Result.ExitFlag > 0 ? (slot->Solution[1], slot->Solution[2]) : (double.NaN, double.NaN);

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

    [StructLayout(LayoutKind.Sequential)]
    private struct Slot
    {
        public DaqpLibrary.Problem Problem;
        public DaqpLibrary.Result Result;
        public fixed double Hessian[9], Row[3], Upper[4], Lower[4], Solution[3], Multipliers[4];
        public fixed byte Workspace[DaqpLibrary.WorkspaceBytes];
    }
}
