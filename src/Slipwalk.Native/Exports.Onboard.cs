using System.Runtime.InteropServices;
using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

// The functions of walking on a robot's own sensors, and of its estimator alone.
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = Prefix + "onboard_create")]
    public static Result CreateOnboard(ulong scenario, ulong* controller) =>
        Make(scenario, controller, "controller", static given =>
            new SharedOnboardController(OnboardController.Create(given.Briefing()), given.Robot.Model!));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "onboard_update")]
    public static Result OnboardUpdate(ulong controller, CReading* reading, COnboardCommand* command)
    {
        try
        {
            var target = ControllerOf<SharedOnboardController>(controller);
            Fill(command, "command", target.Update(reading, Copy(command, "command")));
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "onboard_stop")]
    public static Result OnboardStop(ulong controller) => Order(controller, static own => own.Stop());

    [UnmanagedCallersOnly(EntryPoint = Prefix + "onboard_rise")]
    public static Result OnboardRise(ulong controller) => Order(controller, static own => own.Rise());

    [UnmanagedCallersOnly(EntryPoint = Prefix + "onboard_reset")]
    public static Result OnboardReset(ulong controller, int limp) =>
        Order(controller, limp != 0 ? static own => own.Reset(limp: true) : static own => own.Reset());

    [UnmanagedCallersOnly(EntryPoint = Prefix + "estimator_create")]
    public static Result CreateEstimator(ulong scenario, ulong* estimator) =>
        Make(scenario, estimator, "estimator", static given =>
            new SharedEstimator(StateEstimator.Create(given.Briefing()), given.Robot.Model!));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "estimator_update")]
    public static Result EstimatorUpdate(ulong estimator, CReading* reading, ControlStatus* status)
    {
        try
        {
            Present(status, "status");
            *status = Handles.Get<SharedEstimator>(estimator, "estimator").Update(reading);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = Prefix + "estimator_state")]
    public static Result EstimatorState(ulong estimator, CEstimate* estimate)
    {
        try
        {
            var source = Handles.Get<IEstimating>(estimator, "estimator");
            Fill(estimate, "estimate", source.Estimate(Copy(estimate, "estimate")));
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }

    private static Result Order(ulong controller, Action<OnboardController> order)
    {
        try
        {
            order(Handles.Get<SharedOnboardController>(controller, "onboard controller").Supervised);
            return Result.Ok;
        }
        catch (Exception error)
        {
            return Failure.Of(error);
        }
    }
}
