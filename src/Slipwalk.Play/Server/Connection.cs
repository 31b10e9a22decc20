using System.Net.WebSockets;
using System.Text.Json;
using System.Threading.Channels;
using System.Threading.RateLimiting;

namespace Slipwalk.Play;

/// <summary>
/// One page's socket. Nothing queues up for a slow page: it answers each frame, and then gets the latest.
/// </summary>
internal sealed class Connection(WebSocket socket, Session session)
{
    /// <summary>The longest message, in bytes: several times a page's longest.</summary>
    public const int MessageBytesMax = 1024;

    /// <summary>The messages in a burst. A page's pile up while a large robot is loaded.</summary>
    public const int BurstMax = 300;

    /// <summary>The messages a second in the long run: a page sends up to 80.</summary>
    private const int RateMax = 150;

    /// <summary>The frames that may be unanswered. A second one hides the time that an answer takes.</summary>
    private const int FramesAhead = 2;

    /// <summary>The replies that wait for a slow page, of which the oldest gives way.</summary>
    private const int RepliesMax = 4;

    private static readonly TimeSpan FrameInterval = TimeSpan.FromSeconds(1.0 / 60);

    /// <summary>How long a page has to take the reason for which it is closed.</summary>
    private static readonly TimeSpan ClosingPatience = TimeSpan.FromSeconds(5);

    private readonly Channel<object> _replies = Channel.CreateBounded<object>(
        new BoundedChannelOptions(RepliesMax) { FullMode = BoundedChannelFullMode.DropOldest });

    private int _unanswered;

    /// <summary>Serves the page until it leaves or misbehaves, or the server stops.</summary>
    public async Task Serve(CancellationToken stopping)
    {
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var frames = new PeriodicTimer(FrameInterval);
        var sending = Send(frames, leaving.Token);
        try
        {
            var (status, reason) = await Receive(leaving.Token);
            frames.Dispose();
            leaving.CancelAfter(ClosingPatience);
            await sending;
            await socket.CloseAsync(status, reason, leaving.Token);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException or IOException)
        {
            // The page has gone, and the walk goes on without it.
            await leaving.CancelAsync();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<(WebSocketCloseStatus, string)> Receive(CancellationToken leaving)
    {
        using var allowance = new TokenBucketRateLimiter(new()
        {
            TokenLimit = BurstMax,
            TokensPerPeriod = RateMax,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        });
        var buffer = new byte[MessageBytesMax + 1];
        var length = 0;
        while (true)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), leaving);
            length += part.Count;
            if (part.MessageType == WebSocketMessageType.Close)
            {
                return (WebSocketCloseStatus.NormalClosure, "");
            }

            if (length > MessageBytesMax)
            {
                return (WebSocketCloseStatus.MessageTooBig, "A message was too long.");
            }

            using var lease = allowance.AttemptAcquire();
            if (!lease.IsAcquired)
            {
                return (WebSocketCloseStatus.PolicyViolation, "There were too many messages.");
            }

            if (!part.EndOfMessage)
            {
                continue;
            }

            if (Request.Parse(buffer.AsSpan(0, length)) is not { } request)
            {
                return (WebSocketCloseStatus.InvalidPayloadData, "A message was not understood.");
            }

            length = 0;
            if (request.Verb == Verb.Next)
            {
                Interlocked.Decrement(ref _unanswered);
            }
            else if (await request.Serve(session) is { } reply)
            {
                _replies.Writer.TryWrite(reply);
            }
        }
    }

    private async Task Send(PeriodicTimer frames, CancellationToken leaving)
    {
        var bulletin = new Bulletin(session.Menu);
        while (await frames.WaitForNextTickAsync(leaving))
        {
            if (Volatile.Read(ref _unanswered) < FramesAhead)
            {
                await Tell(bulletin, leaving);
            }

            while (_replies.Reader.TryRead(out var reply))
            {
                await Send(reply, leaving);
            }
        }
    }

    private async Task Tell(Bulletin bulletin, CancellationToken leaving)
    {
        var now = session.Latest;
        var isNew = !ReferenceEquals(now, bulletin.Told);
        foreach (var message in bulletin.News(now))
        {
            await Send(message, leaving);
        }

        if (isNew)
        {
            Interlocked.Increment(ref _unanswered);
            await Send(Bulletin.Frame(now), leaving);
        }
    }

    private Task Send(object message, CancellationToken leaving) => socket.SendAsync(
        JsonSerializer.SerializeToUtf8Bytes(message, Page.Json), WebSocketMessageType.Text, true, leaving);
}
