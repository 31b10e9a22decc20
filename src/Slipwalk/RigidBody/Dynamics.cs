namespace Slipwalk;

/// <summary>
/// The terms of M a + c = τ + Jᵀ f for a tree in a state: M by the composite rigid body algorithm, and c by the
/// recursive Newton-Euler algorithm (Featherstone, 2008). It allocates nothing once it is made.
/// </summary>
internal sealed class Dynamics(Kinematics kinematics)
{
    private readonly Tree _tree = kinematics.Tree;
    private readonly Spatial[] _forces = new Spatial[kinematics.Poses.Length];
    private readonly Spatial[] _each = new Spatial[kinematics.Poses.Length];

    public Kinematics Kinematics => kinematics;

    /// <summary>A point mass beyond the model's, kg, at a place in a link's frame.</summary>
    public (double Mass, int Link, Vec3 Place) Payload { get; set; }

    /// <summary>With that, kg.</summary>
    public double Mass => _tree.Model.Mass + Payload.Mass;

    /// <summary>The number of dofs.</summary>
    public int Size { get; } = kinematics.Axes.Length;

    /// <summary>Each link's own inertia.</summary>
    public Inertia[] Inertias { get; } = new Inertia[kinematics.Poses.Length];

    /// <summary>The inertia of each link with all that hangs from it.</summary>
    public Inertia[] Composites { get; } = new Inertia[kinematics.Poses.Length];

    /// <summary>
    /// M with the armature, row by row. It is symmetric, and zero between dofs on different branches.
    /// </summary>
    public double[] MassMatrix { get; } = new double[kinematics.Axes.Length * kinematics.Axes.Length];

    /// <summary>c: the Coriolis, centrifugal and gravity forces.</summary>
    public double[] Bias { get; } = new double[kinematics.Axes.Length];

    /// <summary>The whole robot's momentum, as of the last <see cref="FindBias"/>.</summary>
    public Spatial Momentum { get; private set; }

    /// <summary>The force from outside that c stands for, as of the last <see cref="FindBias"/>.</summary>
    public Spatial BiasForce => _forces[0];

    /// <summary>The whole robot's centre of mass, from the kinematics' origin.</summary>
    public Vec3 Centre => Composites[0].Centre;

    /// <summary>That centre and its velocity, from the links' own inertias and their velocities.</summary>
    public (Vec3 Place, Vec3 Velocity) FindCentre()
    {
        var (inertias, velocities) = (Inertias, kinematics.Velocities);
        Vec3 moment = default, momentum = default;
        for (var i = 0; i < inertias.Length; i++)
        {
            ref readonly var inertia = ref inertias[i];
            moment += inertia.Moment;
            momentum += inertia.Mass * velocities[i].Linear + velocities[i].Angular.Cross(inertia.Moment);
        }

        return (1 / Mass * moment, 1 / Mass * momentum);
    }

    /// <summary>Works out everything for a state.</summary>
    public void Update(ReadOnlySpan<double> q, ReadOnlySpan<double> v, double gravity = Physics.Gravity)
    {
        kinematics.Place(q);
        kinematics.Move(v);
        Weigh();
        FindMassMatrix();
        FindBias(gravity);
    }

    /// <summary>Works out the inertias, which all the rest needs, once the links are placed.</summary>
    public void Weigh()
    {
        WeighLinks();
        var (links, composites) = (_tree.Links, Composites);
        Inertias.CopyTo(composites.AsSpan());
        for (var i = links.Length - 1; i > 0; i--)
        {
            composites[links[i].Parent] += composites[i];
        }
    }

    /// <summary>Works out the links' own inertias alone, which is enough for all but M and the centre.</summary>
    public void WeighLinks()
    {
        var (links, poses, inertias) = (_tree.Links, kinematics.Poses, Inertias);
        for (var i = 0; i < links.Length; i++)
        {
            ref readonly var link = ref links[i];
            ref readonly var pose = ref poses[i];
            inertias[i] = Inertia.Of(link.Mass, pose * link.Centre, pose.Rotation, link.Inertia);
        }

        if (Payload is { Mass: > 0, Link: var carrier } payload)
        {
            inertias[carrier] += Inertia.Of(payload.Mass, poses[carrier] * payload.Place, default, default);
        }
    }

    public void FindMassMatrix()
    {
        var (axes, parents, matrix, size) = (kinematics.Axes, _tree.DofParent, MassMatrix, Size);
        for (var i = 0; i < size; i++)
        {
            var momentum = Composites[_tree.DofJoint[i]] * axes[i];
            matrix[i * size + i] = axes[i].Dot(momentum) + _tree.Armature[i];
            for (var j = parents[i]; j >= 0; j = parents[j])
            {
                var entry = axes[j].Dot(momentum);
                matrix[i * size + j] = entry;
                matrix[j * size + i] = entry;
            }
        }
    }

    /// <summary>Works out M a without M, once the links are weighed.</summary>
    public void MultiplyByMass(ReadOnlySpan<double> accelerations, Span<double> torques)
    {
        var (links, axes, each) = (_tree.Links, kinematics.Axes, _each);
        kinematics.Sum(accelerations, each);

        // Each link's acceleration gives way to the force on it, and then to that on all that hangs from it.
        for (var i = 0; i < links.Length; i++)
        {
            each[i] = Inertias[i] * each[i];
        }

        for (var i = links.Length - 1; i > 0; i--)
        {
            each[links[i].Parent] += each[i];
        }

        for (var dof = 0; dof < axes.Length; dof++)
        {
            torques[dof] = axes[dof].Dot(each[_tree.DofJoint[dof]]) + _tree.Armature[dof] * accelerations[dof];
        }
    }

    /// <summary>Works out c and the momentum, once the links are weighed and moved.</summary>
    public void FindBias(double gravity = Physics.Gravity)
    {
        var (links, forces, inertias, axes) = (_tree.Links, _forces, Inertias, kinematics.Axes);
        var lift = new Vec3(0, 0, gravity);
        Spatial total = default;
        for (var i = 0; i < links.Length; i++)
        {
            ref readonly var velocity = ref kinematics.Velocities[i];
            ref readonly var drift = ref kinematics.Drifts[i];
            var momentum = inertias[i] * velocity;
            forces[i] = inertias[i] * new Spatial(drift.Angular, drift.Linear + lift) + velocity.CrossForce(momentum);
            total += momentum;
        }

        Momentum = total;
        for (var i = links.Length - 1; i > 0; i--)
        {
            forces[links[i].Parent] += forces[i];
        }

        for (var dof = 0; dof < axes.Length; dof++)
        {
            Bias[dof] = axes[dof].Dot(forces[_tree.DofJoint[dof]]);
        }
    }
}
