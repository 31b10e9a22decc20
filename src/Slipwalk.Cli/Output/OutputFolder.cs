using System.Text;

namespace Slipwalk.Cli;

/// <summary>
/// A folder whose results are replaced together or not at all. New files grow in a hidden subfolder until
/// <see cref="Commit"/>. A hidden list names the files that the tool wrote, and no other file is replaced or deleted.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string ListName = ".slipwalk";
    private const string StageName = ".slipwalk-partial";

    private readonly string _command;
    private readonly string _stage;
    private readonly FileStream _lock;
    private readonly string[] _earlier = [];
    private readonly List<string> _staged = [];

    /// <summary>Claims a folder, and makes it if need be.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="command">Whose results it holds. One command never replaces another's.</param>
    /// <param name="names">Files that will be written, so that a clash is reported before the work and not after it.</param>
    public OutputFolder(string path, string command, params ReadOnlySpan<string> names)
    {
        if (path == "" || File.Exists(path))
        {
            throw new InputException($"--out {path}", null, "this must name a folder");
        }

        (Path, _command, _stage) = (path, command, System.IO.Path.Combine(path, StageName));
        Directory.CreateDirectory(_stage);
        try
        {
            _lock = new(Staged("lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(Staged("lock")))
        {
            throw new InputException(path, null, "another slipwalk is writing here; wait for it, or choose another --out");
        }

        try
        {
            if (File.Exists(this[ListName]) && File.ReadAllLines(this[ListName]) is [var owner, .. var files])
            {
                _earlier = owner == command ? Array.FindAll(files, name => name == System.IO.Path.GetFileName(name))
                    : files.Any(name => File.Exists(this[name])) ? throw new InputException(path, null, $"this holds the results of \"slipwalk {owner}\"; choose another --out")
                    : [];
            }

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

    /// <summary>Begins a file. Close it before <see cref="Commit"/>.</summary>
    public FileStream Create(string name)
    {
        RequireFree(name);
        _staged.Add(name);
        return new(Staged(name), FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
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

    /// <summary>Refuses a name that someone else's file has.</summary>
    public void RequireFree(string name)
    {
        if (Directory.Exists(this[name]) || (File.Exists(this[name]) && !_earlier.Contains(name)))
        {
            throw new InputException(this[name], null, "slipwalk did not write this, and will not replace it; move it, or choose another --out");
        }
    }

    /// <summary>Replaces the earlier results. They all go before the first new file comes, so the two never mix.</summary>
    public void Commit()
    {
        _staged.ForEach(RequireFree);
        WriteList(_earlier.Union(_staged));
        var moves = _earlier.Where(name => File.Exists(this[name])).Select(name => (From: this[name], To: Staged($"{name}.old")))
            .Concat(_staged.Select(name => (From: Staged(name), To: this[name]))).ToList();
        var done = 0;
        try
        {
            for (; done < moves.Count; done++)
            {
                File.Move(moves[done].From, moves[done].To, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows, a file that is open in a spreadsheet cannot be moved.
            while (done-- > 0)
            {
                File.Move(moves[done].To, moves[done].From);
            }

            throw;
        }

        WriteList(_staged);
    }

    /// <summary>Drops whatever was not committed, and what a killed run left.</summary>
    public void Dispose()
    {
        _lock.Dispose();
        Directory.Delete(_stage, recursive: true);
    }

    private string Staged(string name) => System.IO.Path.Combine(_stage, name);

    private void WriteList(IEnumerable<string> names) => Keep(ListName, string.Join('\n', names.Prepend(_command)) + "\n");
}
