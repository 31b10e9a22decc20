namespace Slipwalk;

/// <summary>One of the two legs.</summary>
public enum Side
{
    /// <summary>The left leg.</summary>
    Left,

    /// <summary>The right leg.</summary>
    Right,
}

internal static class SideExtensions
{
    public static Side Other(this Side side) => side == Side.Left ? Side.Right : Side.Left;

    /// <summary>+1 for the left, -1 for the right: the sign of y on that side.</summary>
    public static double Sign(this Side side) => side == Side.Left ? 1 : -1;
}
