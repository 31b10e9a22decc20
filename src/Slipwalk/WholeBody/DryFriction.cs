namespace Slipwalk;

/// <summary>The torques that answer the leg drives' dry friction, for the way that each is about to move.</summary>
internal sealed class DryFriction
{
    /// <summary>The speed that counts is the one that a joint will have after this, in 1 / λ.</summary>
    private const double LookAhead = 0.04;

    /// <summary>Below this speed, in λ, friction is answered only in part, which avoids chatter.</summary>
    private const double FullSpeed = 0.05;

    private readonly LegDynamics _legs;
    private readonly double[] _limits;
    private readonly double[] _torques;
    private readonly double _lookAhead;
    private readonly double _perSpeed;

    public DryFriction(Biped biped, LegDynamics legs)
    {
        var (tree, lambda) = (biped.Skeleton.Tree, Physics.Lambda(biped.Height));
        var dofs = legs.Gearing.DriveDofs[..legs.Gearing.LegDrives];
        _legs = legs;
        _limits = [.. dofs.Select(dof => biped.Joints[tree.DofJoint[dof]].Friction)];
        _torques = new double[dofs.Length];
        _lookAhead = LookAhead / lambda;
        _perSpeed = 1 / (FullSpeed * lambda);
    }

    /// <summary>The torques, given the accelerations that the last command was to make.</summary>
    public ReadOnlySpan<double> Torques(ReadOnlySpan<double> accelerations)
    {
        for (var drive = 0; drive < _torques.Length; drive++)
        {
            var speed = _legs.Rates[_legs.Gearing.DriveDofs[drive]] + _lookAhead * accelerations[drive];
            _torques[drive] = _limits[drive] * double.MaxNative(double.MinNative(_perSpeed * speed, 1), -1);
        }

        return _torques;
    }
}
