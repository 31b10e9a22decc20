using Slipwalk.SystemTests;

namespace Slipwalk.Benchmarks;

/// <summary>
/// Compares the robots of a folder with MuJoCo's reading of them, and each URDF with the MJCF beside it.
/// </summary>
internal static class ReaderAgreement
{
    public static int Print(string folder)
    {
        var robots = RobotFolder.Read(folder);
        if (robots.Count == 0)
        {
            return 2;
        }

        Console.WriteLine("""
            | File | MuJoCo | Mass matrix | Bias | The worst of the rest |
            | --- | --- | --- | --- | --- |
            """);
        var misses = 0;
        foreach (var (file, model) in robots)
        {
            misses += PrintRow(Path.GetRelativePath(folder, file), Agreement.Of(file, model)) ? 0 : 1;
        }

        PrintPairs(folder, robots);
        return misses == 0 ? 0 : 1;
    }

    /// <summary>Tells whether the two agree, but for MuJoCo's own rounding.</summary>
    private static bool PrintRow(string file, Agreement? agreement)
    {
        if (agreement is null)
        {
            Console.WriteLine($"| {file} | gives no robot with a free base |");
            return false;
        }

        double[] dynamics = [agreement.MassMatrix, agreement.Bias];
        var (name, worst) = agreement.Exact.MaxBy(entry => entry.Figure);
        Console.WriteLine($"| {file} | {agreement.Version} | {Row([.. dynamics, worst])} ({name}) |");
        return worst <= Agreement.Target && dynamics.Max() <= Agreement.MujocoRounding;
    }

    private static string Row(IEnumerable<double> figures) =>
        string.Join(" | ", figures.Select(figure => figure == 0 ? "0" : $"{figure:0.0e0}"));

    private static void PrintPairs(string folder, SortedDictionary<string, RobotModel> robots)
    {
        Console.WriteLine("""

            | URDF against MJCF | Mass | Poses | Mass matrix | Less the armature | Bias | Ranges | Torques |
            | --- | --- | --- | --- | --- | --- | --- | --- |
            """);
        foreach (var (file, urdf) in robots.Where(robot => Path.GetExtension(robot.Key) == ".urdf"))
        {
            if (robots.GetValueOrDefault(Path.ChangeExtension(file, ".xml")) is { } mjcf)
            {
                var isAlike = urdf.JointNames.SequenceEqual(mjcf.JointNames);
                var figures = isAlike ? Row(Differences(urdf, mjcf)) : "other joints";
                Console.WriteLine($"| {Path.GetRelativePath(folder, file)} | {figures} |");
            }
        }
    }

    private static IEnumerable<double> Differences(RobotModel urdf, RobotModel mjcf)
    {
        Func<RobotModel, RandomState, IEnumerable<double>>[] quantities =
        [
            (model, _) => [model.Mass],
            (model, state) => model.Parts.Joints.SelectMany(joint =>
                Agreement.Numbers(Agreement.InWorld(Agreement.In(model, state).Kinematics, joint.Body))),
            (model, state) => Agreement.In(model, state).MassMatrix,
            (model, state) => Agreement.In(WithoutArmature(model), state).MassMatrix,
            (model, state) => Agreement.In(model, state).Bias,
            (model, _) => model.Parts.Joints.SelectMany(Agreement.Range),
            (model, _) => model.Parts.Motors.OrderBy(motor => motor.Joint).Select(motor => motor.Max),
        ];
        var states = Agreement.States(mjcf);
        return quantities.Select(of => states.Max(state => Agreement.Relative(of(urdf, state), of(mjcf, state))));
    }

    private static RobotModel WithoutArmature(RobotModel model) =>
        new(model.Parts with { Joints = [.. model.Parts.Joints.Select(joint => joint with { Armature = 0 })] });
}
