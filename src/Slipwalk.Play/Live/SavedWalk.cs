using System.IO.Compression;
using System.Text;

namespace Slipwalk.Play;

/// <summary>A played walk as a file that runs anywhere: its scenario, zipped with any files that it names.</summary>
/// <param name="Name">The file's.</param>
/// <param name="Runs">How to run it, in words.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record SavedWalk(string Name, string Runs, byte[] Bytes)
{
    public static SavedWalk Of(Stage stage, Tape tape)
    {
        string[] parts = ["played", stage.Choice.Walker, stage.Choice.Course];
        var stem = string.Join('-', parts.Except([Menu.OwnWalker, Menu.OwnCourse]));
        var (played, scenario) = (stage.Resolved, $"{stem}.toml");
        var text = Encoding.UTF8.GetBytes(tape.Toml(played));
        if (played is { Robot: null, Files.Count: 0 })
        {
            return new(scenario, $"run: slipwalk run {scenario}", text);
        }

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, $"{stem}/{scenario}", text);
            if (played.Robot is { } robot)
            {
                Add(zip, $"{stem}/{ModelFile.CopyName}", Encoding.UTF8.GetBytes(robot.Mjcf));
            }

            foreach (var (path, copyName) in played.Files.SelectMany(file => file.Parts))
            {
                zip.CreateEntryFromFile(path, $"{stem}/{copyName}");
            }
        }

        return new($"{stem}.zip", $"unpack it and run: slipwalk run {stem}/{scenario}", bytes.ToArray());
    }

    private static void Add(ZipArchive zip, string name, byte[] content)
    {
        using var entry = zip.CreateEntry(name).Open();
        entry.Write(content);
    }
}
