namespace Slipwalk;

/// <summary>Numbers that do not fit a robot. The message is written for the user, in any language.</summary>
internal sealed class MisfitException(string message) : ArgumentException(message);

/// <summary>A call that a simulation cannot take at this point of its walk. The same holds for its message.</summary>
internal sealed class OutOfTurnException(string message) : InvalidOperationException(message);
