using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Slipwalk.SystemTests;

public class SlurmTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task AJobArrayGivesTheSameBytesAsALocalSweep()
    {
        using var place = new Workplace();
        await StartCluster(place);
        place.Environment["SLIPWALK"] = Workplace.Tool;
        string[] sweep = ["rough-paper.toml", "--seeds", "10", "--vary", "terrain.noise=0:0.1:3", "--set", "name=On a cluster"];
        await place.Run(Workplace.Tool, "init", "rough-paper");
        await place.Run(Workplace.Tool, ["sweep", .. sweep, "--out", "local"]);

        await place.Run("sbatch", ["--wait", "--array=0-3", "--cpus-per-task=1", Path.Combine(Workplace.Checkout, "examples/sweep.sbatch"), "shards", .. sweep]);
        Assert.Equal(4, Directory.GetFiles(place.Root, "slurm-*.out").Length);
        await place.Run(Workplace.Tool, ["merge", .. Directory.GetDirectories(place["shards"]), "--out", "merged"]);

        Assert.Equal(31, File.ReadLines(place["merged/results.csv"]).Count());
        Assert.All(["results.csv", "report.html", "sweep.json", "walks.bin"], name => Assert.Equal(File.ReadAllBytes(place[$"local/{name}"]), File.ReadAllBytes(place[$"merged/{name}"])));
    }

    // One node with its own key, socket, ports and state, which listens on loopback alone.
    private static async Task StartCluster(Workplace place)
    {
        await File.WriteAllBytesAsync(place["munge.key"], RandomNumberGenerator.GetBytes(128), Stop);
        await place.Run("chmod", "600", "munge.key");
        await place.Run("chmod", "711", ".");
        Directory.CreateDirectory(place["state"]);
        Directory.CreateDirectory(place["spool"]);
        var (controlPort, nodePort) = FreePorts();
        await File.WriteAllTextAsync(place.Environment["SLURM_CONF"] = place["slurm.conf"], $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={controlPort}
            SlurmdPort={nodePort}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            AuthInfo=socket={place["munge.socket"]}
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            StateSaveLocation={place["state"]}
            SlurmdSpoolDir={place["spool"]}
            SlurmctldPidFile={place["slurmctld.pid"]}
            SlurmdPidFile={place["slurmd.pid"]}
            MailProg=/bin/true
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
            PartitionName=test Nodes=ALL Default=YES

            """, Stop);

        Daemon("munged", "-F", $"--key-file={place["munge.key"]}", $"--socket={place["munge.socket"]}", $"--pid-file={place["munge.pid"]}", $"--seed-file={place["munge.seed"]}");
        await Until(() => Task.FromResult(File.Exists(place["munge.socket"])));
        Daemon("slurmctld", "-D");
        Daemon("slurmd", "-D", "-N", "localhost");
        await Until(async () => (await place.Run("sinfo", "--noheader", "--format=%T")).Trim() == "idle");

        void Daemon(string name, params string[] args)
        {
            var (process, log) = (place.Start($"/usr/sbin/{name}", args), TestContext.Current.TestOutputHelper!);
            process.ErrorDataReceived += (_, line) => log.WriteLine(line.Data ?? "");
            process.BeginErrorReadLine();
        }
    }

    private static async Task Until(Func<Task<bool>> ready)
    {
        for (var attempt = 0; !await ready(); attempt++)
        {
            Assert.True(attempt < 300, "The cluster did not start.");
            await Task.Delay(200, Stop);
        }
    }

    private static (int, int) FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }
}
