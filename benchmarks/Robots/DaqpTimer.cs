using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Slipwalk.Benchmarks;

/// <summary>Times DAQP on textbook QPs of one size, which are copied into its own memory beforehand.</summary>
internal sealed unsafe class DaqpTimer : IDisposable
{
    private readonly DaqpLibrary _daqp;
    private readonly List<nint> _memory = [];
    private readonly DaqpLibrary.Problem* _problem;
    private readonly DaqpLibrary.Result* _result;
    private readonly byte* _workspace;

    public DaqpTimer(DaqpLibrary daqp, TextbookQp first)
    {
        var (n, m) = (first.Size, first.Limits.Count);
        _daqp = daqp;
        _problem = Allocate<DaqpLibrary.Problem>(1);
        _result = Allocate<DaqpLibrary.Result>(1);
        _workspace = Allocate<byte>(DaqpLibrary.WorkspaceBytes);
        *_result = new() { Solution = Allocate<double>(n), Multipliers = Allocate<double>(m) };
        *_problem = new()
        {
            Unknowns = n,
            Constraints = m,
            Hessian = Allocate<double>(n * n),
            Gradient = Allocate<double>(n),
            Rows = Allocate<double>(m * n),
            Upper = Allocate<double>(m),
            Lower = Allocate<double>(m),
            Senses = Allocate<int>(m),
        };
        Fill(first);
        daqp.SetUp(_problem, _workspace);
    }

    /// <summary>The times in one call and with the workspace reused, µs.</summary>
    /// <exception cref="InvalidOperationException">DAQP found no optimum, so its time would mean nothing.</exception>
    public (double Once, double Again) Time(TextbookQp qp)
    {
        Fill(qp);
        var start = Stopwatch.GetTimestamp();
        _daqp.Quadprog(_result, _problem, null);
        var once = Since(start);

        Fill(qp);
        const int All =
            DaqpLibrary.Hessian | DaqpLibrary.Rows | DaqpLibrary.Gradient | DaqpLibrary.Bounds | DaqpLibrary.Senses;
        start = Stopwatch.GetTimestamp();
        _ = _daqp.Update(All, _workspace, _problem);
        _daqp.Solve(_result, _workspace);
        return (once, Since(start));
    }

    public void Dispose()
    {
        _daqp.Free(_workspace);
        _memory.ForEach(block => NativeMemory.Free((void*)block));
    }

    private double Since(long start)
    {
        var time = 1e6 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
        return _result->ExitFlag > 0
            ? time
            : throw new InvalidOperationException($"DAQP ended with {_result->ExitFlag}.");
    }

    private T* Allocate<T>(int count)
        where T : unmanaged
    {
        _memory.Add((nint)NativeMemory.AllocZeroed((nuint)count, (nuint)sizeof(T)));
        return (T*)_memory[^1];
    }

    private void Fill(TextbookQp qp)
    {
        qp.Hessian.CopyTo(new Span<double>(_problem->Hessian, qp.Hessian.Length));
        qp.Gradient.CopyTo(new Span<double>(_problem->Gradient, qp.Size));
        foreach (var (index, (row, lower, upper)) in qp.Limits.Index())
        {
            row.CopyTo(new Span<double>(_problem->Rows + index * qp.Size, qp.Size));
            _problem->Lower[index] = Math.Max(lower, -DaqpLibrary.Unbounded);
            _problem->Upper[index] = upper;
            _problem->Senses[index] = lower == upper ? DaqpLibrary.Equality : 0;
        }
    }
}
