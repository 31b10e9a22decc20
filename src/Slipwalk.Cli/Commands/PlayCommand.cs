using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using Slipwalk.Play;

namespace Slipwalk.Cli;

/// <summary>slipwalk play: a walk in real time, steered from a browser.</summary>
internal static class PlayCommand
{
    public static CliCommand Create()
    {
        var scenario = new ScenarioArguments();
        scenario.Path.Arity = ArgumentArity.ZeroOrOne;
        scenario.Path.Description = "A scenario in TOML, or a robot's file. Default: the example humanoid on stairs.";
        var port = new Option<int>("--port") { HelpName = "N", Description = "The port. Default: a free one." };
        var noOpen = new Option<bool>("--no-open") { Description = "Print the address, and open no browser." };
        var command = new CliCommand("play", "Steer and shove a walker in the browser, in real time.")
        {
            scenario.Path, scenario.Set, port, noOpen,
        };
        command.SetAction(parsed =>
        {
            var number = parsed.GetValue(port);
            if (number is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
            {
                throw new InputException($"--port {number}", null, $"this must be from 0 to {IPEndPoint.MaxPort}");
            }

            var menu = MenuOf(scenario, parsed);
            Play(menu, number, opens: !parsed.GetValue(noOpen), new(parsed)).GetAwaiter().GetResult();
        });
        return command;
    }

    private static Menu MenuOf(ScenarioArguments scenario, ParseResult parsed)
    {
        var (path, overrides) = (parsed.GetValue(scenario.Path), scenario.Overrides(parsed));
        var store = new ExampleStore(ExampleStore.UsualFolder, Examples.Text);
        if (path is not null && InputFile.HasContent(path) && RobotFile.Recognises(path))
        {
            return new(null, [Override.Parse($"robot.file={TomlWriter.Quote(path)}"), .. overrides], store);
        }

        return new(path is null ? null : scenario.Document(parsed), overrides, store);
    }

    private static async Task Play(Menu menu, int port, bool opens, Terminal terminal)
    {
        using var session = new Session(menu);
        using var interruption = new Interruption();
        await using var server = await PlayServer.Start(session, port);
        terminal.Say(server.Address.AbsoluteUri);
        var isOpen = opens && TryToOpen(server.Address);
        terminal.Note($"{(isOpen ? "Play there, in your browser" : "Open that in a browser")}. Ctrl-C ends it.");
        await Task.Delay(Timeout.Infinite, interruption.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static bool TryToOpen(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
