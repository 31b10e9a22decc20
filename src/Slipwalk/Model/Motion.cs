namespace Slipwalk;

/// <summary>A point's position, velocity and acceleration.</summary>
internal readonly record struct Motion(Vec3 Position, Vec3 Velocity, Vec3 Acceleration);
