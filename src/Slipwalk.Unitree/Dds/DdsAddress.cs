namespace Slipwalk.Unitree;

/// <summary>Where a robot is on DDS.</summary>
/// <param name="Interface">The one network interface that is used.</param>
/// <param name="Domain">Its number.</param>
internal sealed record DdsAddress(string Interface, int Domain)
{
    public const string Loopback = "lo";

    /// <summary>The greatest domain whose ports fit in 16 bits.</summary>
    private const int DomainMax = 232;

    /// <summary>Whether nothing leaves this machine.</summary>
    public bool IsLoopback => Interface == Loopback;

    /// <summary>
    /// The domain is by default that of Unitree's simulator on loopback, and of its robots elsewhere.
    /// </summary>
    /// <exception cref="InputException">Either is none.</exception>
    public static DdsAddress Of(string name, int? domain)
    {
        // Cyclone would pick an interface by itself for an empty name, and expands variables in any.
        if (name == "" || !name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' or ':'))
        {
            throw new InputException($"--interface {name}", null, "this must name a network interface, such as eth0");
        }

        return domain is < 0 or > DomainMax
            ? throw new InputException(Invariant($"--domain {domain}"), null, $"this must be from 0 to {DomainMax}")
            : new(name, domain ?? (name == Loopback ? 1 : 0));
    }

    public override string ToString() => Invariant($"{Interface}, domain {Domain}");
}
