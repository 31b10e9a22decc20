using System.Text;

namespace Slipwalk.Files;

/// <summary>Writes a clip in the layouts that the formats' own readers take.</summary>
internal static class ClipFiles
{
    /// <summary>The ground is sampled this finely, m, and this far around the base's path.</summary>
    private const double CellSize = 0.02, Margin = 1;

    /// <summary>Its cells grow so that it has no more samples than this.</summary>
    private const double SamplesMax = 4e6;

    public static string Extension(MotionFormat format) => format == MotionFormat.Amp ? ".npz" : ".csv";

    /// <summary>The path of the file that goes beside a CSV.</summary>
    public static string ExtrasOf(string path) => Path.ChangeExtension(path, ".extras.npz");

    /// <summary>Writes its files, which get their names only once all are whole.</summary>
    /// <exception cref="InputException">They cannot be written.</exception>
    public static void Save(Clip clip, MotionFormat format, string path)
    {
        var other = Extension(format == MotionFormat.Amp ? MotionFormat.Lafan : MotionFormat.Amp);
        if (Path.GetFileName(path) == "" || Directory.Exists(path)
            || path.EndsWith(other, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(path, null, $"this format needs a file, named like walk{Extension(format)}");
        }

        List<(string Draft, string Path)> files = [];
        try
        {
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
            Write(clip, format, path, name =>
            {
                files.Add((Path.Combine(folder, $".slipwalk-{Path.GetRandomFileName()}"), name));
                return File.Create(files[^1].Draft);
            });
            files.Reverse();
            files.ForEach(file => File.Move(file.Draft, file.Path, overwrite: true));
        }
        catch (Exception error) when (Fault.FileCause(error) is { } cause)
        {
            throw new InputException(path, null, $"this cannot be written: {cause}");
        }
        finally
        {
            files.FindAll(file => File.Exists(file.Draft)).ForEach(file => File.Delete(file.Draft));
        }
    }

    /// <summary>Writes its files into streams that are made by their names.</summary>
    public static void Write(Clip clip, MotionFormat format, string name, Func<string, Stream> create)
    {
        if (format == MotionFormat.Lafan)
        {
            using var csv = new StreamWriter(create(name), new UTF8Encoding(false)) { NewLine = "\n" };
            WriteLafan(clip, csv);
        }

        using var stream = create(format == MotionFormat.Lafan ? ExtrasOf(name) : name);
        using var npz = new NpzWriter(stream);
        npz.Add("fps", [clip.Fps]);
        npz.Add("dof_names", [.. clip.Joints.Select(joint => clip.Take.Model.Parts.Joints[joint].Name)]);
        if (format == MotionFormat.Amp)
        {
            AddMotion(clip, npz);
        }

        npz.Add("contacts", clip.Frames.SelectMany(frame => new[] { frame.Left, frame.Right }), clip.Frames.Length, 2);
        if (clip.Take.Ground is { } ground)
        {
            AddGround(clip, ground, npz);
        }
    }

    /// <summary>It has no header.</summary>
    private static void WriteLafan(Clip clip, TextWriter csv)
    {
        int[] columns = [0, 1, 2, 4, 5, 6, 3, .. clip.Joints.Select(clip.Take.Model.PositionOf)];
        foreach (var frame in clip.Frames)
        {
            csv.WriteLine(string.Join(',', columns.Select(at => Invariant($"{frame.Positions[at]:0.000000}"))));
        }
    }

    private static void AddMotion(Clip clip, NpzWriter npz)
    {
        var (model, frames, joints) = (clip.Take.Model, clip.Frames, clip.Joints);
        var kinematics = new Kinematics(new(model));
        var bodies = kinematics.Tree.Bodies;
        var rotations = new Quat[bodies.Length];
        npz.Add("body_names", model.BodyNames);
        AddJoints("dof_positions", (frame, joint) => frame.Positions[model.PositionOf(joint)]);
        AddJoints("dof_velocities", (frame, joint) => frame.Velocities[model.VelocityOf(joint)]);
        AddBodies("body_positions", 3, body => Parts(kinematics.Origin + PoseOf(body).Position));
        AddBodies("body_rotations", 4, Rotation);
        AddBodies("body_linear_velocities", 3, body => Parts(MotionOf(body).At(PoseOf(body).Position)));
        AddBodies("body_angular_velocities", 3, body => Parts(MotionOf(body).Angular));

        Pose PoseOf(int body) => kinematics.PoseOf(bodies[body]);

        Spatial MotionOf(int body) => kinematics.Velocities[bodies[body].Link];

        // Of the two quaternions of a rotation it gives the one that is nearer to the last frame's.
        double[] Rotation(int body)
        {
            var now = Quat.From(PoseOf(body).Rotation);
            var (w, x, y, z) = rotations[body] =
                (rotations[body].Inverse * now).W < 0 ? new(-now.W, -now.X, -now.Y, -now.Z) : now;
            return [w, x, y, z];
        }

        void AddJoints(string name, Func<Still, int, double> value) =>
            npz.Add(name, frames.SelectMany(_ => joints, value), frames.Length, joints.Length);

        void AddBodies(string name, int size, Func<int, double[]> value) =>
            npz.Add(name, frames.SelectMany(Placed).SelectMany(value), frames.Length, bodies.Length, size);

        IEnumerable<int> Placed(Still frame)
        {
            kinematics.Place(frame.Positions);
            kinematics.Move(frame.Velocities);
            return Enumerable.Range(0, bodies.Length);
        }

        static double[] Parts(Vec3 vector) => [vector.X, vector.Y, vector.Z];
    }

    private static void AddGround(Clip clip, Ground ground, NpzWriter npz)
    {
        var (west, width) = Span(axis: 0);
        var (south, depth) = Span(axis: 1);
        var cell = Math.Max(CellSize, Math.Sqrt(width * depth / SamplesMax));
        var (columns, rows) = ((int)(width / cell) + 2, (int)(depth / cell) + 2);
        var heights =
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            select ground.Height(west + column * cell, south + row * cell);
        npz.Add("terrain_heights", heights, rows, columns);
        npz.Add("terrain_origin", [west, south], 2);
        npz.Add("terrain_cell_size", [cell]);

        (double Least, double Length) Span(int axis)
        {
            var least = clip.Frames.Min(frame => frame.Positions[axis]) - Margin;
            return (least, clip.Frames.Max(frame => frame.Positions[axis]) + Margin - least);
        }
    }
}
