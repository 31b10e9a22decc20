namespace Slipwalk.Files;

/// <summary>The ways in which robots' files give a rotation.</summary>
internal static class Rotations
{
    /// <summary>The sine below which MuJoCo takes a direction to lie along z.</summary>
    private const double SineMin = 1e-7;

    /// <summary>Three turns in radians: about moving axes for small letters, and fixed ones for capitals.</summary>
    public static Mat3 Euler(Vec3 angles, string sequence)
    {
        var rotation = Mat3.Identity;
        foreach (var (letter, angle) in sequence.Zip([angles.X, angles.Y, angles.Z]))
        {
            var axis = char.ToLowerInvariant(letter) switch { 'x' => Vec3.UnitX, 'y' => Vec3.UnitY, _ => Vec3.UnitZ };
            var turn = Mat3.About(axis, angle);
            rotation = char.IsLower(letter) ? rotation * turn : turn * rotation;
        }

        return rotation;
    }

    /// <summary>The least rotation that takes z to a unit direction.</summary>
    public static Mat3 TakingZTo(Vec3 direction)
    {
        var normal = Vec3.UnitZ.Cross(direction);
        var axis = normal.Length < SineMin ? Vec3.UnitX : normal.Unit();
        return Mat3.About(axis, Math.Atan2(normal.Length, direction.Z));
    }

    /// <summary>The unit vector along one that an attribute gives.</summary>
    public static Vec3 Direction(Tag tag, string key, Vec3 vector) =>
        vector.Length > Vec3.Tiny ? Canonical.Unit(vector) : throw tag.Error(key, "gives no direction");

    /// <summary>An attribute's quaternion, of any length but zero.</summary>
    public static Mat3 Quaternion(Tag tag, string key)
    {
        var quaternion = tag.Numbers(key, 4) is { } numbers ? Quat.Read(numbers) : Quat.Identity;
        return quaternion.Length > Vec3.Tiny ? quaternion.ToMatrix() : throw tag.Error(key, "gives no rotation");
    }
}
