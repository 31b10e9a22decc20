using MathNet.Numerics.LinearAlgebra;

namespace Slipwalk.Tests;

/// <summary>
/// The Karush-Kuhn-Tucker conditions, which prove a convex program's optimum. They are worked out from the program
/// itself, with none of the solver's factors.
/// </summary>
internal static class Optimality
{
    /// <summary>The largest failure of any condition, relative to the terms in it.</summary>
    public static double Error(
        QuadraticProgram program, ReadOnlySpan<double> solution, ReadOnlySpan<ActiveSetSolver.Active> binding)
    {
        var x = Vector<double>.Build.DenseOfArray(solution.ToArray());
        var a = Matrix<double>.Build.DenseOfRowMajor(program.CostCount, program.Width, program.Costs.ToArray());
        var b = Vector<double>.Build.DenseOfArray(program.Targets[..program.CostCount]);
        var settling = Vector<double>.Build.Dense(
            program.Width, i => i < program.Size ? program.Stiffness[i] * (x[i] - program.Rest[i]) : 0);
        var gradient = a.TransposeThisAndMultiply(a * x - b) + settling;
        var scale = 1 + a.TransposeThisAndMultiply(b).InfinityNorm() + settling.InfinityNorm();

        var worst = 0.0;
        var actives = binding.ToArray();
        for (var i = 0; i < program.LimitCount; i++)
        {
            var row = Vector<double>.Build.DenseOfArray(program.Limit(i).ToArray());
            var (bounds, value) = (program.Bounds[i], row * x);
            var active = Array.Find(actives, limit => limit.Index == i);
            var excess = active.Sign switch
            {
                > 0 => value - bounds.Upper,
                < 0 => bounds.Lower - value,
                _ => Math.Max(Math.Max(value - bounds.Upper, bounds.Lower - value), 0),
            };

            // A limit that binds is just met, or passed by as much as it gives. It can only push.
            gradient += active.Sign * active.Multiplier * row;
            worst = Math.Max(worst, Math.Abs(excess - bounds.Give * active.Multiplier) / (1 + Math.Abs(value)));
            worst = Math.Max(worst, -active.Multiplier / scale);
        }

        return Math.Max(worst, gradient.InfinityNorm() / scale);
    }
}
