using System.Runtime.InteropServices;
using Slipwalk.Files;
using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>The functions of include/slipwalk.h, which documents them.</summary>
/// <remarks>Each catches every exception itself, since a closure around its body would allocate.</remarks>
internal static unsafe partial class Exports
{
#if GATED
    // Host/gate.c has the functions under their own names, and needs a line for each new one.
    private const string Prefix = "managed_";
#else
    private const string Prefix = "slipwalk_";
#endif

    [UnmanagedCallersOnly(EntryPoint = Prefix + "version")]
    public static uint Version() => 4;

    [UnmanagedCallersOnly(EntryPoint = Prefix + "last_error")]
    public static byte* LastError() => Failure.Last;

    [UnmanagedCallersOnly(EntryPoint = Prefix + "free")]
    public static Result Free(ulong handle)
    {
        try
        {
            if (handle != 0)
            {
                Handles.Free(handle);
            }

            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_parse")]
    public static Result Parse(byte* text, byte* directory, byte** overrides, ulong* scenario)
    {
        try
        {
            Clear(scenario, "scenario");
            var parsed = ScenarioFile.Parse(
                Text(text, "text"), OptionalText(directory, "base_directory"), Texts(overrides, "overrides"));
            return Give(scenario, new OpenScenario(parsed));
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_load")]
    public static Result Load(byte* path, byte** overrides, ulong* scenario)
    {
        try
        {
            Clear(scenario, "scenario");
            var loaded = ScenarioFile.Load(Text(path, "path"), Texts(overrides, "overrides"));
            return Give(scenario, new OpenScenario(loaded));
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_world")]
    public static Result World(ulong scenario, CWorld* world) =>
        Read(scenario, world, "world", static handle => CWorld.Of(ScenarioOf(handle)));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_initial_observation")]
    public static Result InitialObservation(ulong scenario, CObservation* observation) =>
        Read(scenario, observation, "observation", static handle => CObservation.Of(ScenarioOf(handle).InitialState()));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "scenario_ground_height")]
    public static Result GroundHeight(ulong scenario, double x, double y, double* height)
    {
        try
        {
            Present(height, "height");
            if (!double.IsFinite(x) || !double.IsFinite(y))
            {
                throw new RefusedException(Result.BadInput, "x and y must be finite");
            }

            *height = Handles.Get<OpenScenario>(scenario, "scenario").Ground.Height(x, y);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "controller_create")]
    public static Result Create(ulong scenario, ulong* controller) =>
        Make(scenario, controller, "controller", static given => SharedController.Create(given.Briefing()));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "controller_update")]
    public static Result Update(ulong controller, CObservation* observation, CCommand* command)
    {
        try
        {
            // Everything is checked first, so that a refused call leaves the controller as it was.
            var target = ControllerOf<SharedSpringMassController>(controller);
            var seen = Sized(observation, "observation")->ToObservation();
            Sized(command, "command");
            Fill(command, "command", CCommand.Of(target.Update(seen)));
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "controller_steer")]
    public static Result Steer(ulong controller, double* speed, double* lateralSpeed, double* turnRateDeg)
    {
        try
        {
            var target = ControllerOf(controller);
            var steering = new Steering
            {
                Speed = Optional(speed),
                LateralSpeed = Optional(lateralSpeed),
                TurnRateDeg = Optional(turnRateDeg),
            };
            target.Steer(steering);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "controller_update_map")]
    public static Result UpdateMap(ulong controller, CMap* map)
    {
        try
        {
            var target = ControllerOf(controller);
            var given = *Sized(map, "map");
            MapArgument.Post(given, target);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_run")]
    public static Result Run(ulong scenario, ulong* walk) =>
        Make(scenario, walk, "walk", static given => new StoredWalk(given));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_summary")]
    public static Result Summary(ulong walk, CSummary* summary) =>
        Read(walk, summary, "summary", static handle => CSummary.Of(SummaryOf(handle)));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_trajectory")]
    public static Result Trajectory(ulong walk, CTable* table) =>
        Read(walk, table, "table", static handle => WalkOf(handle).Trajectory.Table);

    [UnmanagedCallersOnly(EntryPoint = Prefix + "walk_steps")]
    public static Result Steps(ulong walk, CTable* table) =>
        Read(walk, table, "table", static handle => WalkOf(handle).Steps.Table);

    private static Scenario ScenarioOf(ulong handle) => Handles.Get<OpenScenario>(handle, "scenario").Scenario;

    private static SharedController ControllerOf(ulong handle) => Handles.Get<SharedController>(handle, "controller");

    /// <summary>A controller of the kind that a function ticks. Another is told which function is its own.</summary>
    private static T ControllerOf<T>(ulong handle)
        where T : SharedController => ControllerOf(handle) switch
        {
            T right => right,
            var other => throw new RefusedException(Result.BadHandle, other switch
            {
                SharedOnboardController => "this is an onboard controller, so it ticks with slipwalk_onboard_update",
                SharedRobotController =>
                    "this controller's scenario has robot.file, so it ticks with slipwalk_robot_update",
                _ => "this controller's scenario has no robot.file, so it ticks with slipwalk_controller_update",
            }),
        };

    private static StoredWalk WalkOf(ulong handle) => Handles.Get<StoredWalk>(handle, "walk");

    private static (Scenario Scenario, WalkSummary Walk) SummaryOf(ulong handle) =>
        Handles.Get<ISummed>(handle, "walk").Summary;

    /// <summary>Zeroes the place for a new handle, so that a call that fails leaves none to free.</summary>
    private static void Clear(ulong* handle, string name) => *Present(handle, name) = 0;

    private static Result Give(ulong* handle, object target)
    {
        *handle = Handles.Add(target);
        return Result.Ok;
    }

    /// <summary>Makes an object from a scenario, and gives its handle.</summary>
    private static Result Make(ulong scenario, ulong* handle, string name, Func<Scenario, object> make)
    {
        try
        {
            Clear(handle, name);
            return Give(handle, make(ScenarioOf(scenario)));
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    /// <summary>Fills a struct from what a handle stands for.</summary>
    private static Result Read<T>(ulong handle, T* output, string name, Func<ulong, T> read)
        where T : unmanaged
    {
        try
        {
            Fill(output, name, read(handle));
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    private sealed record OpenScenario(Scenario Scenario)
    {
        public Ground Ground { get; } = Scenario.Ground();

        public RobotLayout Layout { get; } = new(Scenario);
    }
}
