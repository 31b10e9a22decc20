namespace Slipwalk;

/// <summary>
/// What a step between two footholds costs for reach, friction and the clearance of both legs. A violation that is
/// certain costs in proportion to its size, which outweighs any change of step length or timing; one that is only
/// possible costs its square.
/// </summary>
/// <param name="briefing">Gives the height and the friction.</param>
/// <param name="footing">The ground.</param>
/// <param name="slipMargin">The legs must stay inside the friction cone when they lean this many times as far as expected.</param>
internal sealed class StepCost(Briefing briefing, Footing footing, double slipMargin)
{
    /// <summary>The most that the mass may dip to keep a foot in reach, as a share of its height.</summary>
    private const double CrouchMax = 0.15;

    private readonly double _height = briefing.Gait.Height;
    private readonly double _coneCosine = briefing.Map.Friction is { } mu ? 1 / Math.Sqrt(1 + mu * mu) : 0;

    public double Of(in Foothold from, in Foothold to)
    {
        var step = to.Position - from.Position;
        var (lean, rise) = (Footing.LeanShare * step.Horizontal, Math.Abs(step.Z));
        var crouch = double.MaxNative(_height + 0.5 * rise - footing.HighestBody(lean, rise), 0);
        var excess = double.MaxNative(rise - footing.RiseMax, crouch - CrouchMax * _height);
        if (excess > 0)
        {
            return Footing.Forbidden + excess;
        }

        // On uncertain ground the foot lands early, while the mass is further behind it.
        var (early, tall) = (1 + 2 * footing.Uncertainty / _height, double.MaxNative(rise - 0.6 * footing.RiseMax, 0));
        return 0.2 * tall * tall + 0.5 * crouch * crouch
            + Leg(from, lean with { Z = _height + 0.5 * step.Z })
            + Leg(to, (-early * lean) with { Z = _height - 0.5 * step.Z });
    }

    /// <summary>The cost of a leg that runs from a foothold along a line, for leaving the friction cone and for passing near a riser.</summary>
    private double Leg(in Foothold foothold, Vec3 line)
    {
        // The mass moves on a little before the leg lifts, however short the step.
        line += 0.035 * _height / (line.Horizontal.Length + 1e-9) * line.Horizontal;
        double cost = 0;
        if (_coneCosine > 0)
        {
            // On a fine grid, the facet under the foot may be steeper than the ground around it.
            var force = (slipMargin * line) with { Z = line.Z };
            cost = 0.3 * double.MaxNative(OutsideCone(force, foothold.Gradient), OutsideCone(force, footing.Gradient(foothold.Position)));
        }

        // Look under the leg up to the height of the tallest step, and place the first riser there by halving.
        var (run, near, far) = (1 / line.Z * line.Horizontal, 0.0, 0.6 * _height);
        var riser = Riser(foothold, far * run);
        if (riser == 0)
        {
            return cost;
        }

        for (var i = 0; i < 4; i++)
        {
            var middle = 0.5 * (near + far);
            (near, far) = Riser(foothold, middle * run) > 0 ? (near, middle) : (middle, far);
        }

        // A grid's wall leans back, so its height is taken a little further on. A far taller one behind it counts too.
        var cut = double.MaxNative(Riser(foothold, (far + 0.15 * _height) * run) - near, riser - 0.6 * _height);
        var (sure, possible) = (double.MaxNative(cut, 0), double.MaxNative(cut + 2 * footing.Uncertainty + 0.04, 0));
        return cost + 0.5 * sure + 0.1 * possible * possible;
    }

    private double OutsideCone(Vec3 force, Vec3 gradient)
    {
        var normal = new Vec3(0, 0, 1) - gradient;
        return double.MaxNative(_coneCosine - force.Dot(normal) / Math.Sqrt(force.Dot(force) * normal.Dot(normal)), 0);
    }

    /// <summary>How far the ground rises above a foothold within some way of it, if that is a step up and no mere slope; else 0.</summary>
    private double Riser(in Foothold foothold, Vec3 way) =>
        footing.Highest(foothold.Position, foothold.Position + way) - foothold.Position.Z is var above && above - double.MaxNative(foothold.Gradient.Dot(way), 0) > 0.04 ? above : 0;
}
