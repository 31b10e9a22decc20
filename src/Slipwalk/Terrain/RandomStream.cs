namespace Slipwalk;

/// <summary>What a seed is used for. Each use has numbers of its own, so a new one changes no other.</summary>
internal enum RandomStream
{
    Noise = 1,
    Stones = 2,
    Sensors = 3,
    Onboard = 4,
}
