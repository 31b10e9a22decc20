namespace Slipwalk.Files;

/// <summary>One reading of a robot: the files that it has opened, and its remarks so far.</summary>
internal sealed class RobotInput(string path, IReadOnlyList<MotorRating>? ratings = null)
{
    private readonly List<string> _files = [];
    private readonly List<string> _remarks = [];
    private readonly List<string> _suspects = [];
    private readonly List<string> _ratedJoints = [];
    private int _textBytes;
    private int _elements;

    public string Path => path;

    public string Folder => System.IO.Path.GetDirectoryName(path) ?? "";

    public List<Outfit> Outfits { get; } = [];

    public string ReadText(string file)
    {
        var bytes = Read(file, RobotLimits.TextBytes);
        _textBytes += bytes.Length;
        if (_textBytes > RobotLimits.TextBytes)
        {
            var limit = Invariant($"{RobotLimits.TextBytes >> 20} MB");
            throw new InputException(path, null, $"with its includes is larger than the limit of {limit}");
        }

        return TextEncoding.Decode(bytes);
    }

    public ReadOnlySpan<byte> Read(string file, int bytesMax)
    {
        var bytes = InputFile.ReadAll(file, bytesMax);
        _files.Add(file);
        return bytes;
    }

    public void Count(Tag element) => RobotLimits.Check(++_elements, RobotLimits.Elements, "elements", element);

    public void Remark(Tag at, string remark) => _remarks.Add($"{at.Source}: {remark}");

    /// <summary>Makes a remark that may well be why a robot cannot walk, and is repeated if it is refused.</summary>
    public void Suspect(Tag at, string remark)
    {
        Remark(at, remark);
        _suspects.Add(_remarks[^1]);
    }

    /// <summary>The torque limits that the ratings give a joint whose file has none. They may be infinite.</summary>
    public Bounds RatedTorque(string joint)
    {
        if (MotorRating.TorqueOf(ratings ?? [], joint) is not { } torque)
        {
            return Bounds.None;
        }

        _ratedJoints.Add(joint);
        return new(-torque, torque);
    }

    public RobotReading Result(RobotFormat format, RobotModel model) =>
        new(model, format, [.. _files.Distinct()], [.. _remarks.Distinct()], Outfits)
        {
            Suspects = _suspects,
            RatedJoints = _ratedJoints,
        };
}
