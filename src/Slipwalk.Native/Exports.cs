using System.Runtime.InteropServices;
using Slipwalk.Files;
using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>The functions of include/slipwalk.h, which documents them.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "slipwalk_version")]
    public static uint Version() => 1;

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_last_error")]
    public static byte* LastError() => Failure.Last;

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_free")]
    public static Result Free(ulong handle) => handle == 0 ? Result.Ok : Guard(handle, Handles.Free);

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_scenario_parse")]
    public static Result Parse(byte* text, byte* directory, byte** overrides, ulong* scenario) =>
        Make(scenario, "scenario", (Text: (nint)text, Directory: (nint)directory, Overrides: (nint)overrides), static call => new OpenScenario(ScenarioFile.Parse(
            Text((byte*)call.Text, "text"), call.Directory == 0 ? null : Text((byte*)call.Directory, "base_directory"), Texts((byte**)call.Overrides, "overrides"))));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_scenario_load")]
    public static Result Load(byte* path, byte** overrides, ulong* scenario) =>
        Make(scenario, "scenario", (Path: (nint)path, Overrides: (nint)overrides), static call =>
            new OpenScenario(ScenarioFile.Load(Text((byte*)call.Path, "path"), Texts((byte**)call.Overrides, "overrides"))));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_scenario_world")]
    public static Result World(ulong scenario, CWorld* world) => Read(scenario, world, "world", static handle => CWorld.Of(ScenarioOf(handle).Scenario));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_scenario_initial_observation")]
    public static Result InitialObservation(ulong scenario, CObservation* observation) =>
        Read(scenario, observation, "observation", static handle => CObservation.Of(ScenarioOf(handle).Scenario.InitialState()));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_scenario_ground_height")]
    public static Result GroundHeight(ulong scenario, double x, double y, double* height) =>
        Guard((Scenario: scenario, X: x, Y: y, Height: (nint)height), static call =>
            *Present((double*)call.Height, "height") = double.IsFinite(call.X) && double.IsFinite(call.Y)
                ? ScenarioOf(call.Scenario).Ground.Height(call.X, call.Y)
                : throw new RefusedException(Result.BadInput, "x and y must be finite"));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_controller_create")]
    public static Result Create(ulong scenario, ulong* controller) =>
        Make(controller, "controller", scenario, static handle => Controller.Create(ScenarioOf(handle).Scenario.Briefing()));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_controller_update")]
    public static Result Update(ulong controller, CObservation* observation, CCommand* command) =>
        Guard((Controller: controller, Observation: (nint)observation, Command: (nint)command), static call =>
        {
            // Everything is checked first, so that a refused call leaves the controller as it was.
            var (target, seen) = (ControllerOf(call.Controller), Sized((CObservation*)call.Observation, "observation")->ToObservation());
            var answer = Sized((CCommand*)call.Command, "command");
            lock (target)
            {
                Fill(answer, "command", CCommand.Of(target.Update(seen)));
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_controller_steer")]
    public static Result Steer(ulong controller, double* speed, double* lateralSpeed, double* turnRateDeg) =>
        Guard((Controller: controller, Speed: Optional(speed), Lateral: Optional(lateralSpeed), Turn: Optional(turnRateDeg)), static call =>
        {
            var target = ControllerOf(call.Controller);
            lock (target)
            {
                target.Steer(new() { Speed = call.Speed, LateralSpeed = call.Lateral, TurnRateDeg = call.Turn });
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_walk_run")]
    public static Result Run(ulong scenario, ulong* walk) => Make(walk, "walk", scenario, static handle => new StoredWalk(ScenarioOf(handle).Scenario));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_walk_summary")]
    public static Result Summary(ulong walk, CSummary* summary) => Read(walk, summary, "summary", static handle => CSummary.Of(WalkOf(handle).Summary));

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_walk_trajectory")]
    public static Result Trajectory(ulong walk, CTable* table) => Read(walk, table, "table", static handle => WalkOf(handle).Trajectory.Table);

    [UnmanagedCallersOnly(EntryPoint = "slipwalk_walk_steps")]
    public static Result Steps(ulong walk, CTable* table) => Read(walk, table, "table", static handle => WalkOf(handle).Steps.Table);

    private static OpenScenario ScenarioOf(ulong handle) => Handles.Get<OpenScenario>(handle, "scenario");

    private static Controller ControllerOf(ulong handle) => Handles.Get<Controller>(handle, "controller");

    private static StoredWalk WalkOf(ulong handle) => Handles.Get<StoredWalk>(handle, "walk");

    // Arguments travel in a tuple and not a closure, so that a call allocates nothing.
    private static Result Guard<TCall>(TCall call, Action<TCall> body)
    {
        try
        {
            body(call);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    private static Result Make<TCall>(ulong* handle, string name, TCall call, Func<TCall, object> make) =>
        Guard((Handle: (nint)handle, Name: name, Call: call, Make: make), static order =>
        {
            *Present((ulong*)order.Handle, order.Name) = 0;
            *(ulong*)order.Handle = Handles.Add(order.Make(order.Call));
        });

    private static Result Read<T>(ulong handle, T* output, string name, Func<ulong, T> read)
        where T : unmanaged => Guard((Handle: handle, Output: (nint)output, Name: name, Read: read), static call => Fill((T*)call.Output, call.Name, call.Read(call.Handle)));

    private sealed record OpenScenario(Scenario Scenario)
    {
        public Ground Ground { get; } = Scenario.Ground();
    }
}
