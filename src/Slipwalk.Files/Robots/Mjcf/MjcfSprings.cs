namespace Slipwalk.Files;

/// <summary>
/// Turns a joint's springdamper, a time constant and a damping ratio, into a stiffness and a damping.
/// </summary>
internal static class MjcfSprings
{
    public static void Tune(RobotBuilder robot)
    {
        double[]? mobilities = null;
        var dof = 0;
        for (var i = 0; i < robot.Joints.Count; dof += robot.Joints[i++].VelocityCount)
        {
            var (tag, joint) = (robot.JointNames[i], robot.Joints[i]);
            if (tag.Numbers("springdamper", 2) is not [var time, var ratio] || (time, ratio) == (0, 0))
            {
                continue;
            }

            mobilities ??= InverseDiagonal(robot.AtRest());
            var inertia = 1 / mobilities.Skip(dof).Take(joint.VelocityCount).Average();
            var stiffness = inertia / (time * time * ratio * ratio);
            robot.Joints[i] = time > 0 && ratio > 0 && stiffness is > 0 and < RobotLimits.Magnitude
                ? joint with { Stiffness = stiffness, Damping = 2 * inertia / time }
                : throw tag.Error("springdamper", "must be two positive numbers that give a finite spring");
        }
    }

    /// <summary>The diagonal of the mass matrix's inverse, by Gauss-Jordan elimination in place.</summary>
    private static double[] InverseDiagonal(Dynamics rest)
    {
        var rows = rest.MassMatrix.Chunk(rest.Size).ToArray();
        foreach (var (k, pivotRow) in rows.Index())
        {
            var scale = 1 / pivotRow[k];
            pivotRow[k] = 1;
            for (var j = 0; j < rows.Length; j++)
            {
                pivotRow[j] *= scale;
            }

            foreach (var row in rows.Where(row => row != pivotRow))
            {
                var factor = row[k];
                row[k] = 0;
                for (var j = 0; j < rows.Length; j++)
                {
                    row[j] -= factor * pivotRow[j];
                }
            }
        }

        return [.. rows.Select((row, k) => row[k])];
    }
}
