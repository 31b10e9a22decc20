using System.Text;

namespace Slipwalk.Studies;

/// <summary>
/// A folder whose results are replaced together or not at all. New files grow in a hidden subfolder until
/// <see cref="Commit"/>. A hidden list names the files that the tool wrote, and no other file is replaced or deleted.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string ListName = ".slipwalk";
    private const string StageName = ".slipwalk-partial";

    // It lies beside the staging folder, so that it can be held from before that is made until after it is gone.
    private const string LockName = ".slipwalk-partial.lock";

    /// <summary>A file's buffer, in bytes. It spares a long trajectory most of its system calls.</summary>
    private const int BufferSize = 1 << 16;

    private readonly string _command;
    private readonly string _stage;
    private readonly FileStream _lock;
    private readonly string[] _earlier;
    private readonly List<string> _staged = [];

    /// <summary>Claims a folder, and makes it if need be.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="command">Whose results it holds. One command never replaces another's.</param>
    /// <param name="names">Files that will be written, so that a clash is reported before the work.</param>
    public OutputFolder(string path, string command, params ReadOnlySpan<string> names)
    {
        if (path == "" || File.Exists(path))
        {
            throw new InputException($"--out {path}", null, "this must name a folder");
        }

        Path = path;
        _command = command;
        _stage = this[StageName];
        _lock = TakeLock();
        try
        {
            Directory.CreateDirectory(_stage);
            _earlier = EarlierResults();
            foreach (var name in names)
            {
                RequireFree(name);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The path that a file has once it is committed.</summary>
    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>A message with each staged file under the path that the user will know it by.</summary>
    public static string WithoutStaging(string message) =>
        message.Replace(StageName + System.IO.Path.DirectorySeparatorChar, "");

    /// <summary>Begins a file. Close it before <see cref="Commit"/>.</summary>
    public FileStream Create(string name)
    {
        RequireFree(name);
        _staged.Add(name);
        return new(Staged(name), FileMode.Create, FileAccess.Write, FileShare.None, BufferSize);
    }

    /// <summary>Begins a text file, in UTF-8 with Unix line ends.</summary>
    public StreamWriter CreateText(string name) => new(Create(name), new UTF8Encoding(false)) { NewLine = "\n" };

    public void Write(string name, string text)
    {
        using var writer = CreateText(name);
        writer.Write(text);
    }

    public void Copy(string source, string name)
    {
        using var from = new FileStream(source, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var to = Create(name);
        from.CopyTo(to);
    }

    /// <summary>Writes a whole file at once, which no commit touches.</summary>
    public void Keep(string name, string text)
    {
        File.WriteAllText(Staged(name), text);
        File.Move(Staged(name), this[name], overwrite: true);
    }

    /// <summary>The same for a copy of a file.</summary>
    public void KeepCopy(string source, string name)
    {
        File.Copy(source, Staged(name), overwrite: true);
        File.Move(Staged(name), this[name], overwrite: true);
    }

    /// <summary>Refuses a name that someone else's file has.</summary>
    public void RequireFree(string name)
    {
        var someoneElses = File.Exists(this[name]) && !_earlier.Contains(name);
        if (someoneElses || Directory.Exists(this[name]))
        {
            const string Cause =
                "slipwalk did not write this, and will not replace it; move it, or choose another --out";
            throw new InputException(this[name], null, Cause);
        }
    }

    /// <summary>Replaces the earlier results. They all go before the first new file comes, so they never mix.</summary>
    public void Commit()
    {
        _staged.ForEach(RequireFree);
        WriteList(_earlier.Union(_staged));
        var present = _earlier.Where(name => File.Exists(this[name]));
        var leaving = present.Select(name => (this[name], Staged($"{name}.old")));
        var coming = _staged.Select(name => (Staged(name), this[name]));
        MoveAllOrNone([.. leaving, .. coming]);
        WriteList(_staged);
    }

    /// <summary>Drops whatever was not committed, and what a killed run left.</summary>
    public void Dispose()
    {
        using (_lock)
        {
            if (Directory.Exists(_stage))
            {
                Directory.Delete(_stage, recursive: true);
            }
        }
    }

    private static void MoveAllOrNone(List<(string From, string To)> moves)
    {
        Stack<(string From, string To)> done = [];
        try
        {
            foreach (var move in moves)
            {
                File.Move(move.From, move.To, overwrite: true);
                done.Push(move);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows, a file that is open in a spreadsheet cannot be moved.
            foreach (var move in done)
            {
                File.Move(move.To, move.From);
            }

            throw;
        }
    }

    /// <summary>Whether a file could not be opened because someone else has locked it.</summary>
    private static bool IsLocked(Exception error)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        const int WouldBlockOnLinux = 11;
        const int WouldBlockOnBsd = 35;
        return error is IOException { HResult: SharingViolation or WouldBlockOnLinux or WouldBlockOnBsd };
    }

    private FileStream TakeLock()
    {
        try
        {
            Directory.CreateDirectory(Path);

            // With DeleteOnClose, .NET also sees to it that a lock is never taken on a file that was just deleted.
            return new(this[LockName], new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = FileShare.None,
                Options = FileOptions.DeleteOnClose,
            });
        }
        catch (Exception error) when (Fault.FileCause(error) is { } cause)
        {
            throw new InputException(Path, null, IsLocked(error)
                ? "another slipwalk is writing here; wait for it, or choose another --out"
                : $"the results cannot be written here: {cause}");
        }
    }

    /// <summary>The files that this command wrote here before. The list's first line is the command.</summary>
    private string[] EarlierResults()
    {
        var list = File.Exists(this[ListName]) ? File.ReadAllLines(this[ListName]) : [];
        if (list is not [var owner, .. var files])
        {
            return [];
        }

        if (owner == _command)
        {
            return Array.FindAll(files, name => name == System.IO.Path.GetFileName(name));
        }

        if (files.Any(name => File.Exists(this[name])))
        {
            var cause = $"this holds the results of \"slipwalk {owner}\"; choose another --out";
            throw new InputException(Path, null, cause);
        }

        return [];
    }

    private string Staged(string name) => System.IO.Path.Combine(_stage, name);

    private void WriteList(IEnumerable<string> names) =>
        Keep(ListName, string.Join('\n', names.Prepend(_command)) + "\n");
}
