namespace Slipwalk;

/// <summary>
/// A foot on the ground, and the six unknowns of what the ground does to it, each over the robot's mass. The first
/// three are the force in the contact's axes. The others are the moments about those axes, each over the lever that the
/// sole has for it. A line or point foot has no such lever, so every foot is the same case.
/// </summary>
internal struct SoleContact
{
    /// <summary>The number of unknowns.</summary>
    public const int Size = 6;

    /// <summary>The number of rows that <see cref="AddCone"/> adds at most.</summary>
    public const int ConeRows = 15;

    /// <summary>The places of the unknowns.</summary>
    public const int Along = 0, Across = 1, Normal = 2, Roll = 3, Pitch = 4, Twist = 5;

    /// <summary>The friction cone is an octagon inside it. This is the distance to its sides over its radius.</summary>
    private static readonly double Inscribed = Math.Cos(Math.PI / 8);

    private static readonly Frame[] Octagon = [.. Enumerable.Range(0, 8).Select(i => Frame.At(i * Math.PI / 4))];

    public Side Side;

    /// <summary>The middle of the sole, from the kinematics' origin, with z along the ground's normal.</summary>
    public Pose Pose;

    /// <summary>Half the length and half the width within which it may press, m.</summary>
    public double HalfLength, HalfWidth;

    public double Friction;

    /// <inheritdoc cref="TrackedFoot.HeelOff"/>
    public double HeelOff;

    /// <summary>The share of a flat sole's grip against twisting that this one is believed to have.</summary>
    public double TwistShare;

    /// <summary>The force that it is expected to bear, over the robot's mass and in its own axes, m/s².</summary>
    public Vec3 Force;

    /// <summary>Where its centre of pressure is wanted, in its own frame, m.</summary>
    public Vec3 Pressure;

    /// <summary>Writes the force on the robot that each unknown stands for, over its mass.</summary>
    public readonly void WriteForces(Span<Spatial> forces)
    {
        var (point, (x, y, z)) = Pose;
        forces[Along] = Spatial.Force(point, x);
        forces[Across] = Spatial.Force(point, y);
        forces[Normal] = Spatial.Force(point, z);
        forces[Roll] = new(HalfWidth * x, default);
        forces[Pitch] = new(HalfLength * y, default);
        forces[Twist] = new(Friction * (HalfLength + HalfWidth) * z, default);
    }

    /// <summary>Adds the limits within which the sole neither slides, tips nor twists.</summary>
    public readonly void AddCone(QuadraticProgram program, int first, int key)
    {
        foreach (var direction in Octagon)
        {
            var row = program.NextLimit[first..];
            row[Along] = direction.Cos;
            row[Across] = direction.Sin;
            row[Normal] = -Inscribed * Friction;
            program.AddLimit(key++, double.NegativeInfinity, 0);
        }

        if (HalfLength + HalfWidth == 0)
        {
            return;
        }

        var twistMax = TwistMax();
        foreach (var sign in (ReadOnlySpan<double>)[-1, 1])
        {
            foreach (var moment in (ReadOnlySpan<int>)[Roll, Pitch, Twist])
            {
                var row = program.NextLimit[first..];
                row[moment] = sign;
                row[Normal] = moment == Twist ? -twistMax / (Force.Z + Vec3.Tiny) : -1;
                program.AddLimit(key++, double.NegativeInfinity, 0);
            }
        }

        program.NextLimit[first + Twist] = 1;
        program.AddLimit(key, -twistMax, twistMax);
    }

    /// <summary>
    /// The twist that friction can hold beside the expected force and pressure (after Caron, Pham and Nakamura, 2015).
    /// Were it tied to the unknowns, the QP would stamp on the ground to turn the trunk.
    /// </summary>
    private readonly double TwistMax()
    {
        var grip = Friction * Force.Z;
        var byLength = Arm(HalfLength, Pressure.X) * Spare(grip, Force.X, Force.Y);
        var byWidth = Arm(HalfWidth, Pressure.Y) * Spare(grip, Force.Y, Force.X);
        return TwistShare * double.Hypot(byLength, byWidth) / (Friction * (HalfLength + HalfWidth));

        static double Arm(double half, double pressure) => double.MaxNative(half - Math.Abs(pressure), 0);

        static double Spare(double grip, double along, double across) =>
            double.MaxNative(Math.Sqrt(double.MaxNative(grip * grip - along * along, 0)) - Math.Abs(across), 0);
    }
}
