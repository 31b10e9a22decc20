namespace Slipwalk.Files;

/// <summary>Finds the line or the override behind a setting that the library refused.</summary>
internal static class Blame
{
    /// <summary>
    /// Blames the key itself, or else another key that the cause names, or else the nearest table that is written
    /// down. Among keys that are given, an override comes first, because it is the latest change.
    /// </summary>
    public static InputException Locate(Node root, string key, string cause)
    {
        var otherKeys = cause.Split([' ', ',', ':']).Where(word => word.Contains('.') && char.IsLetter(word[0]));
        var named = otherKeys.Prepend(key).Select(name => Follow(root, name)).ToList();
        var given = named.Where(found => found.Exact).OrderByDescending(found => found.Node.Origin.IsOverride);
        var blamed = given.Concat(named).First().Node;
        var origin = blamed == root ? root.Origin with { Line = null } : blamed.Origin;
        return origin.Error($"{key} {cause}");
    }

    /// <summary>Follows a dotted key as far as the scenario has it.</summary>
    private static (Node Node, bool Exact) Follow(Node node, string key)
    {
        foreach (var part in key.Split('.'))
        {
            if (node.Child(part) is not { } child)
            {
                return (node, false);
            }

            node = child;
        }

        return (node, true);
    }
}
