namespace Slipwalk.Studies;

/// <summary>The kinds of ground in the paper's Results section.</summary>
internal enum GroundKind
{
    Flat,
    Slope,
    Waves,
    Stairs,
    Rough,
}
