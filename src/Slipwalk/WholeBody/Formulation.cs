using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// Writes accelerations and torques as rows over the QP's unknowns: those of each <see cref="SoleContact"/>, and then
/// the leg drives' accelerations. The base's acceleration follows from these by Newton's and Euler's laws, so the QP
/// has no equalities.
/// </summary>
internal sealed class Formulation
{
    /// <summary>The link of a row that is about the base, where others name a foot's side.</summary>
    public const int Base = -1;

    private readonly LegDynamics _legs;
    private readonly Spatial[] _forces = new Spatial[2 * SoleContact.Size];
    private readonly double[] _baseRows;
    private readonly SoleContact[] _contacts = new SoleContact[2];
    private double _mass;
    private Spatial _baseOffset;
    private Mat3 _compliance;
    private Vec3 _centre;
    private int _contactCount;
    private int _width;

    public Formulation(LegDynamics legs)
    {
        _legs = legs;
        _baseRows = new double[Tree.BaseDofs * Rows.Padded(SizeMax)];
    }

    public int SizeMax => 2 * SoleContact.Size + _legs.Gearing.LegDrives;

    public int Size => FirstDrive + _legs.Gearing.LegDrives;

    /// <summary>The index of the first leg drive's acceleration.</summary>
    public int FirstDrive => _contactCount * SoleContact.Size;

    /// <summary>A weight that the model lacks, over its mass, m/s².</summary>
    public double Load { get; private set; }

    public ReadOnlySpan<SoleContact> Contacts => _contacts.AsSpan(0, _contactCount);

    /// <summary>The force that each of the contacts' unknowns stands for, over the robot's mass.</summary>
    public ReadOnlySpan<Spatial> Forces => _forces.AsSpan(0, FirstDrive);

    /// <summary>Begins a tick with a number of contacts, which the caller fills in.</summary>
    public Span<SoleContact> Begin(int contactCount)
    {
        _contactCount = contactCount;
        return _contacts.AsSpan(0, contactCount);
    }

    /// <summary>Writes the base's acceleration in the unknowns, under a <see cref="Load"/>.</summary>
    public void Eliminate(double load)
    {
        Load = load;
        var contacts = Contacts;
        _width = Rows.Padded(Size);
        (_mass, _centre) = (_legs.Dynamics.Mass, _legs.Centre);
        _compliance = Inverse(_legs.Dynamics.Composites[0].Central);
        _baseOffset = Response(Spatial.Force(_centre, -_mass * load * Vec3.UnitZ) - _legs.Dynamics.BiasForce);

        for (var i = 0; i < contacts.Length; i++)
        {
            contacts[i].WriteForces(_forces.AsSpan(i * SoleContact.Size));
        }

        for (var j = 0; j < _width; j++)
        {
            var force = j < FirstDrive ? _mass * _forces[j] : j < Size ? -1 * _legs.Momenta[j - FirstDrive] : default;
            var (angular, linear) = Response(force);
            (_baseRows[j], _baseRows[_width + j], _baseRows[2 * _width + j]) = angular;
            (_baseRows[3 * _width + j], _baseRows[4 * _width + j], _baseRows[5 * _width + j]) = linear;
        }
    }

    /// <summary>
    /// Writes the row for the acceleration of the base or a foot along a direction, which is the unit force or moment
    /// that would work on it. Returns the part of that acceleration that the unknowns do not make, without the drift.
    /// </summary>
    public double WriteAcceleration(Span<double> row, int side, in Spatial direction)
    {
        WriteBase(row, direction);
        if (side != Base)
        {
            var (axes, drives) = (_legs.FootAxes[side], FirstDrive);
            foreach (var j in _legs.DrivesOf(side))
            {
                row[drives + j] += direction.Dot(axes[j]);
            }
        }

        return direction.Dot(_baseOffset);
    }

    /// <summary>Writes the row for a leg drive's torque. Returns the part that the unknowns do not make.</summary>
    public double WriteTorque(Span<double> row, int drive)
    {
        ref readonly var momentum = ref _legs.Momenta[drive];
        WriteBase(row, momentum);
        var count = _legs.Momenta.Length;
        Rows.AddUnpadded(row.Slice(FirstDrive, count), 1, _legs.MassMatrix.AsSpan(drive * count));
        for (var i = 0; i < _contactCount; i++)
        {
            var side = (int)_contacts[i].Side;
            if (!_legs.Moves(drive, side))
            {
                continue;
            }

            var axis = _mass * _legs.FootAxes[side][drive];
            for (var j = i * SoleContact.Size; j < (i + 1) * SoleContact.Size; j++)
            {
                row[j] -= axis.Dot(_forces[j]);
            }
        }

        return _legs.Bias[drive] + momentum.Dot(_baseOffset);
    }

    /// <summary>The base's acceleration beyond its drift, for given unknowns.</summary>
    public Spatial BaseAcceleration(ReadOnlySpan<double> x)
    {
        Span<double> parts = stackalloc double[Tree.BaseDofs];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = Rows.Dot(x, _baseRows.AsSpan(i * _width));
        }

        return _baseOffset + new Spatial(new(parts[0], parts[1], parts[2]), new(parts[3], parts[4], parts[5]));
    }

    private static Mat3 Inverse(in Mat3 symmetric)
    {
        var (x, y, z) = symmetric;
        return 1 / x.Dot(y.Cross(z)) * new Mat3(y.Cross(z), z.Cross(x), x.Cross(y));
    }

    /// <summary>The acceleration that a force gives the robot as one rigid body.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Spatial Response(in Spatial force)
    {
        var angular = _compliance * force.About(_centre);
        return new(angular, 1 / _mass * force.Linear - angular.Cross(_centre));
    }

    private void WriteBase(Span<double> row, in Spatial direction)
    {
        var target = Rows.Vectors(row);
        var rows = Rows.Vectors(_baseRows.AsSpan());
        var (count, (a, l)) = (target.Length, direction);
        for (var i = 0; i < count; i++)
        {
            Vector256<double> turning = a.X * rows[i] + a.Y * rows[count + i] + a.Z * rows[2 * count + i];
            target[i] = turning + (l.X * rows[3 * count + i] + l.Y * rows[4 * count + i] + l.Z * rows[5 * count + i]);
        }
    }
}
