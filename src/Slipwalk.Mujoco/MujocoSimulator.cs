using Slipwalk.Mujoco;

// Programs know this type by the namespace of the package that gives it to them.
namespace Slipwalk.Files;

/// <summary>MuJoCo as a robot's simulator: the library of version 2.2.2 or any 3.x that is on this machine.</summary>
public sealed class MujocoSimulator : Simulator
{
    private static readonly Lock Searching = new();
    private static (string? Named, MujocoSimulator Simulator)? s_found;

    internal MujocoSimulator(MujocoLibrary library) => Library = library;

    /// <summary>The library's version, such as <c>2.2.2</c>.</summary>
    public string Version => Library.Version;

    internal MujocoLibrary Library { get; }

    /// <inheritdoc cref="MujocoLibrary.PassedOver"/>
    internal string? PassedOver => Library.PassedOver;

    /// <summary>
    /// Loads the library from the file or folder that the environment variable <c>SLIPWALK_MUJOCO</c> names, or else
    /// from the usual places.
    /// </summary>
    /// <exception cref="SettingException">
    /// There is none that can be used. The key is <c>simulator</c>, and the message says how to get one.
    /// </exception>
    public static MujocoSimulator Find()
    {
        var named = Environment.GetEnvironmentVariable(MujocoSearch.Variable);
        lock (Searching)
        {
            if (s_found is null || s_found.Value.Named != named)
            {
                s_found = (named, new(MujocoSearch.Find(named)));
            }

            return s_found.Value.Simulator;
        }
    }

    internal override IRobotPlant Open(PlantSetup setup) => new MujocoPlant(Library, setup);

    internal override double StepMax(RobotModel model, ContactModel contact) =>
        contact == ContactModel.Hard ? MujocoDocument.HardStep : model.Parts.TimeStep ?? double.PositiveInfinity;
}
