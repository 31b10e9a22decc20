using System.Security.Cryptography;
using System.Text;

namespace Slipwalk.Play;

/// <summary>
/// Keeps the examples' robots and grids as files, which a scenario can name. Each lies in a folder named after its
/// text, so that a later release's example never takes its place.
/// </summary>
/// <param name="folder">Where they go.</param>
/// <param name="read">The text of a file that is built into the tool.</param>
internal sealed class ExampleStore(string folder, Func<string, string> read)
{
    /// <summary>Digits of the text's hash in a folder's name: enough to tell all releases apart.</summary>
    private const int HashDigits = 12;

    /// <summary>Among the user's application data, or the temporary files of a user who has no home.</summary>
    public static string UsualFolder
    {
        get
        {
            var data = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
            return Path.Combine(data == "" ? Path.GetTempPath() : data, "slipwalk", "examples");
        }
    }

    /// <summary>The path of a built-in file.</summary>
    public string Keep(string example) => Keep(Path.GetFileName(example), read(example));

    /// <summary>The path of a file with this name and text.</summary>
    public string Keep(string name, string text)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        var path = Path.GetFullPath(Path.Combine(folder, hash[..HashDigits], name));
        NewFiles.Write([(path, text)]);
        return path;
    }
}
