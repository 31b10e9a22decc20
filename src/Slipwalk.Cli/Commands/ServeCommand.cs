using System.CommandLine;
using Slipwalk.Drive;
using Slipwalk.Unitree;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk serve: a simulated robot behind its maker's wire, on loopback alone.</summary>
internal static class ServeCommand
{
    public static CliCommand Create()
    {
        var wire = new WireArguments();
        var lockstep = new Option<bool>("--lockstep")
        {
            Description = "Wait for each command, for a controller or a machine that cannot keep real time.",
        };
        var command = new CliCommand("serve", "Stand in for a robot in a gantry, to rehearse \"drive\".")
        {
            wire.Scenario.Path, wire.Unitree, wire.Domain, lockstep, wire.Scenario.Set,
        };
        command.SetAction(parsed =>
        {
            var (terminal, address) = (new Terminal(parsed), wire.Address(parsed, DdsAddress.Loopback));
            var (resolved, robot) = wire.Resolve(parsed);
            using var simulated = new HoistedRobot(resolved.Scenario);
            using var end = new UnitreeRobotEnd(robot, resolved.Scenario.Robot.Model!, address);
            using var interruption = new Interruption();
            var loop = new ServeLoop(simulated, end, parsed.GetValue(lockstep));
            loop.Hang();
            terminal.Say(Invariant($"Serving {end.Name}, at {resolved.Scenario.ControlRate} Hz. It hangs limp."));
            terminal.Say($"Keys: {ServeLoop.Help}. As its remote: {Keypad.Help}. Ctrl-C ends.");
            Terminal.Listen(loop.Type);
            loop.Run(interruption.Token);

            var (x, y, z) = Vec3.Read(simulated.Truth.Positions);
            terminal.Table(
            [
                ["Commands", Invariant($"{loop.Latency.Count:N0}, and {end.Refused + loop.Unusable:N0} refused")],
                ["State to command", loop.Latency.Words],
                ["Base", Invariant($"x = {x:0.00} m, y = {y:0.00} m, z = {z:0.00} m")],
            ]);
        });
        return command;
    }
}
