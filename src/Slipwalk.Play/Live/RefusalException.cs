namespace Slipwalk.Play;

/// <summary>What the player asked for cannot be done. The message is a sentence for the page.</summary>
internal sealed class RefusalException(string message) : Exception(message);
