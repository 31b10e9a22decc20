using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Slipwalk.Play;

/// <summary>Serves a session to this machine's browser: one page from memory, and its socket.</summary>
internal sealed class PlayServer : IAsyncDisposable
{
    /// <summary>The pages that may be open at once.</summary>
    public const int PagesMax = 8;

    /// <summary>The other connections. A browser opens up to six.</summary>
    private const int ConnectionsMax = 32;

    /// <summary>A page that answers no ping for this long has gone, and gives up its place.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(30);

    /// <summary>How long it waits for a request that is half sent, or for a page that is turned away.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(2);

    private readonly Session _session;
    private readonly WebApplication _app;
    private readonly byte[] _page = Encoding.UTF8.GetBytes(PlayPage.Text());
    private readonly SemaphoreSlim _places = new(PagesMax);

    private PlayServer(Session session, int port)
    {
        // An empty builder reads no settings from files or the environment, so nothing can make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = ConnectionsMax;
            kestrel.Limits.MaxRequestBodySize = 0;
        });
        _session = session;
        _app = builder.Build();
        _app.UseWebSockets(new() { KeepAliveInterval = Silence, KeepAliveTimeout = Silence });
        _app.Run(Answer);
    }

    /// <summary>The page's.</summary>
    public Uri Address => new(_app.Urls.Single());

    /// <summary>Listens on a port of the loopback address; 0 takes a free one.</summary>
    /// <exception cref="InputException">The port cannot be had.</exception>
    public static async Task<PlayServer> Start(Session session, int port)
    {
        var server = new PlayServer(session, port);
        try
        {
            await server._app.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.DisposeAsync();
            var cause = error.InnerException is AddressInUseException ? "is in use" : "cannot be opened";
            throw new InputException(
                Invariant($"--port {port}"), null, $"this port {cause}; choose another, or leave out --port");
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(StopPatience);
        await _app.StopAsync(patience.Token);
        await _app.DisposeAsync();
        _places.Dispose();
    }

    /// <summary>
    /// Another site's page gives itself away by its origin, or by its host name if it has pointed that at this machine.
    /// </summary>
    private static bool IsFromOwnPage(HttpRequest request)
    {
        var isLoopback = request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost" or "[::1]";
        var origin = request.Headers.Origin;
        return isLoopback && (origin.Count == 0 || origin == $"http://{request.Host.Value}");
    }

    private static Task Refuse(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(reason);
    }

    /// <summary>A browser tells a page nothing of a refused socket, but does tell why one was closed.</summary>
    private static async Task TurnAway(HttpContext context)
    {
        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        using var patience = new CancellationTokenSource(StopPatience);
        var reason = Invariant($"{PagesMax} pages are open already. Close one, and this one takes its place.");
        await socket.CloseAsync(WebSocketCloseStatus.PolicyViolation, reason, patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Task Answer(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = "frame-ancestors 'none'";
        if (!IsFromOwnPage(context.Request))
        {
            return Refuse(context, StatusCodes.Status403Forbidden, "Slipwalk answers only its own page.");
        }

        return (context.Request.Method, context.Request.Path.Value) switch
        {
            ("GET", "/socket") when context.WebSockets.IsWebSocketRequest => Connect(context),
            ("GET", "/") => SendPage(context.Response),
            _ => Refuse(context, StatusCodes.Status404NotFound, "There is nothing here."),
        };
    }

    private async Task SendPage(HttpResponse response)
    {
        response.ContentType = "text/html; charset=utf-8";
        response.ContentLength = _page.Length;
        await response.Body.WriteAsync(_page);
    }

    private async Task Connect(HttpContext context)
    {
        if (!await _places.WaitAsync(0))
        {
            await TurnAway(context);
            return;
        }

        try
        {
            using var socket = await context.WebSockets.AcceptWebSocketAsync();
            await _session.Begin();
            await new Connection(socket, _session).Serve(_app.Lifetime.ApplicationStopping);
        }
        finally
        {
            _places.Release();
        }
    }

    /// <summary>Leaves Ctrl-C to whoever started the server.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
