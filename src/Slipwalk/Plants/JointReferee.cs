namespace Slipwalk;

/// <summary>Applies the rules on a robot's joints: their ranges and their speeds.</summary>
internal sealed class JointReferee(Tree tree)
{
    /// <summary>How far a joint may go beyond its range, rad, and a slide, m.</summary>
    private const double AngleMax = 0.05, TravelMax = 0.01;

    private readonly Joint[] _joints = [.. tree.Model.Parts.Joints];

    /// <summary>Checks one state, and hands over each breach with its link and size.</summary>
    public void Check(ReadOnlySpan<double> q, ReadOnlySpan<double> v, Action<Breach, int, double, string> report)
    {
        for (var index = 1; index < _joints.Length; index++)
        {
            var joint = _joints[index];
            ref readonly var link = ref tree.Links[index];
            var isSlide = joint.Kind == JointKind.Slide;
            var excess = joint.Excess(q[link.Position..]);
            if (excess > (isSlide ? TravelMax : AngleMax))
            {
                report(isSlide ? Breach.SlideRange : Breach.JointRange, index, excess, joint.Name);
            }

            var rate = v[link.Dof..];
            var speed = joint.IsScalar ? Math.Abs(rate[0]) : new Vec3(rate[0], rate[1], rate[2]).Length;
            if (speed > joint.SpeedMax)
            {
                report(isSlide ? Breach.SlideSpeed : Breach.JointSpeed, index, speed, joint.Name);
            }
        }
    }
}
