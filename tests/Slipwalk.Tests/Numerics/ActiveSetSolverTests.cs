namespace Slipwalk.Tests;

public class ActiveSetSolverTests
{
    private const double Tolerance = 1e-5;

    [Fact]
    public void RandomProgramsAreSolvedToTheirOptimum()
    {
        // One solver takes them all, so each starts from an active set that has nothing to do with it.
        var random = new Random(1);
        var program = new QuadraticProgram(20, 30, 60);
        var solver = new ActiveSetSolver(program, iterationsMax: 500);
        var binding = 0;
        for (var i = 0; i < 300; i++)
        {
            Fill(program, random);

            Assert.True(solver.Solve(program));
            Assert.InRange(Optimality.Error(program, solver.Solution, solver.Binding), 0, Tolerance);
            binding += solver.Binding.Length;
        }

        Assert.True(binding > 1000, $"{binding}");
    }

    [Fact]
    public void TheCheckRejectsAWrongAnswer()
    {
        var program = new QuadraticProgram(20, 30, 60);
        var solver = new ActiveSetSolver(program, iterationsMax: 500);
        Fill(program, new(4));
        solver.Solve(program);
        var moved = solver.Solution.ToArray();
        moved[0] += 0.01;

        Assert.NotEmpty(solver.Binding.ToArray());
        Assert.True(Optimality.Error(program, moved, solver.Binding) > 10 * Tolerance);
        Assert.True(Optimality.Error(program, solver.Solution, solver.Binding[1..]) > 10 * Tolerance);
    }

    [Fact]
    public void TheSameProgramAgainTakesOneIteration()
    {
        var program = new QuadraticProgram(20, 30, 60);
        var solver = new ActiveSetSolver(program, iterationsMax: 500);
        Fill(program, new(4));
        solver.Solve(program);
        var first = solver.Iterations;
        solver.Solve(program);

        Assert.True(first > 2, $"{first}");
        Assert.Equal(1, solver.Iterations);
    }

    [Fact]
    public void ItGivesUpAtItsLimitWithAFiniteAnswer()
    {
        var program = new QuadraticProgram(20, 30, 60);
        var solver = new ActiveSetSolver(program, iterationsMax: 1);
        Fill(program, new(4));

        Assert.False(solver.Solve(program));
        Assert.All(solver.Solution.ToArray(), value => Assert.True(double.IsFinite(value)));
    }

    [Fact]
    public void AFootThatIsAskedToPullEndsAtTheTipOfItsCone()
    {
        var program = new QuadraticProgram(SoleContact.Size, 1, SoleContact.ConeRows);
        var solver = new ActiveSetSolver(program, iterationsMax: 60);
        program.Begin(SoleContact.Size);
        Array.Fill(program.Stiffness, 1);
        new double[] { 1, -2, -30, 3, 1, 2 }.CopyTo(program.Rest, 0);
        var sole = new SoleContact { HalfLength = 0.1, HalfWidth = 0.04, Friction = 0.7, TwistShare = 1 };
        sole.Force = new(0, 0, 9);
        sole.AddCone(program, 0, 0);

        Assert.True(solver.Solve(program));
        Assert.All(solver.Solution.ToArray(), value => Assert.Equal(0, value, Tolerance));
    }

    /// <summary>A program that x = 0 meets, with some limits soft, some one-sided and some given twice.</summary>
    private static void Fill(QuadraticProgram program, Random random)
    {
        var size = random.Next(1, 21);
        program.Begin(size);
        for (var i = 0; i < size; i++)
        {
            program.Stiffness[i] = Math.Pow(10, -3 * random.NextDouble());
            program.Rest[i] = Draw();
        }

        for (var row = random.Next(1, 31); row > 0; row--)
        {
            DrawRow(program.NextCost);
            program.AddCost(10 * Draw(), Math.Pow(10, Draw()));
        }

        for (int key = 0, count = random.Next(61); key < count; key++)
        {
            DrawRow(program.NextLimit);
            if (key % 7 == 6)
            {
                program.Limit(key - 1).CopyTo(program.NextLimit);
            }

            var lower = key % 3 == 0 ? double.NegativeInfinity : -random.NextDouble();
            program.AddLimit(key, lower, random.NextDouble(), key % 5 == 0 ? 0.1 : 0);
        }

        double Draw() => 2 * random.NextDouble() - 1;

        void DrawRow(Span<double> row)
        {
            foreach (ref var entry in row[..size])
            {
                entry = Draw();
            }
        }
    }
}
