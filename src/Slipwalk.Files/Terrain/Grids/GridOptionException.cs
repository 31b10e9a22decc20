namespace Slipwalk.Files;

/// <summary>
/// One of the <see cref="GridOptions"/> is missing or does not suit the file. A scenario blames its own line for it.
/// </summary>
internal sealed class GridOptionException(string key, string cause) : Exception(cause)
{
    public string Key => key;

    public static void Unless(bool holds, string key, string cause)
    {
        if (!holds)
        {
            throw new GridOptionException(key, cause);
        }
    }
}
