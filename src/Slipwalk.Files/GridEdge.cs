namespace Slipwalk.Files;

/// <summary>An edge of a grid.</summary>
public enum GridEdge
{
    /// <summary>The edge with the greatest y, as at the top of a map or an image.</summary>
    North,

    /// <summary>The edge with the least y.</summary>
    South,
}
