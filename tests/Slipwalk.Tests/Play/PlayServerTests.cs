using System.Net;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using Slipwalk.Play;

namespace Slipwalk.Tests;

public sealed class PlayServerTests : IAsyncLifetime
{
    private const string Scenario = "gait.step_width = 0.25";

    private readonly Scratch _scratch = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(2));
    private Session _session = null!;
    private PlayServer _server = null!;

    private CancellationToken Stop => _patience.Token;

    public async ValueTask InitializeAsync()
    {
        _session = new(_scratch.Menu(Scenario));
        _server = await PlayServer.Start(_session, port: 0);
    }

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _session.Dispose();
        _http.Dispose();
        _patience.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("/", null, null, 200)]
    [InlineData("/", "localhost:9", "http://localhost:9", 200)]
    [InlineData("/", "other.example", null, 403)]
    [InlineData("/", "localhost.other.example", "http://localhost.other.example", 403)]
    [InlineData("/", null, "http://other.example", 403)]
    [InlineData("/", null, "http://127.0.0.1:9", 403)]
    [InlineData("/", null, "null", 403)]
    [InlineData("/mine.toml", null, null, 404)]
    [InlineData("/play.js", null, null, 404)]
    [InlineData("/socket", null, null, 404)]
    public async Task ItServesOnlyItsPageAndOnlyToItself(string path, string? host, string? origin, int status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(_server.Address, path));
        request.Headers.Host = host;
        request.Headers.TryAddWithoutValidation("Origin", origin is null ? [] : [origin]);

        using var response = await _http.SendAsync(request, Stop);

        Assert.Equal("127.0.0.1", _server.Address.Host);
        Assert.Equal(status, (int)response.StatusCode);
        Assert.Equal(status == 200, (await response.Content.ReadAsStringAsync(Stop)).Contains("<canvas"));
    }

    [Theory]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Host", "other.example")]
    public async Task AnotherSitesSocketIsRefused(string header, string value) =>
        Assert.Equal(HttpStatusCode.Forbidden, await Refusal((header, value)));

    [Fact]
    public async Task OnlySoManyPagesMayBeOpen()
    {
        var pages = await Task.WhenAll(Enumerable.Range(0, PlayServer.PagesMax).Select(_ => Connect()));
        using var another = await Connect();
        await Until(another, _ => false);

        Assert.StartsWith("8 pages are open already", another.CloseStatusDescription);
        Array.ForEach(pages, page => page.Dispose());
    }

    [Theory]
    [InlineData("""{"verb":"pause"}""", Connection.MessageBytesMax + 1, 1, WebSocketCloseStatus.MessageTooBig)]
    [InlineData("""{"verb":"resume"}""", 0, 20 * Connection.BurstMax, WebSocketCloseStatus.PolicyViolation)]
    [InlineData("""{"verb":"fly"}""", 0, 1, WebSocketCloseStatus.InvalidPayloadData)]
    [InlineData("""{"verb":"steer","forward":"NaN"}""", 0, 1, WebSocketCloseStatus.InvalidPayloadData)]
    [InlineData("""{"verb":"choose","choice":null}""", 0, 1, WebSocketCloseStatus.InvalidPayloadData)]
    [InlineData("null", 0, 1, WebSocketCloseStatus.InvalidPayloadData)]
    public async Task APageThatMisbehavesIsClosedAndTheWalkGoesOn(string message, int length, int count, WebSocketCloseStatus status)
    {
        using var page = await Connect();
        await Task.WhenAll(Flood(), Until(page, _ => false));

        Assert.Equal(status, page.CloseStatus);
        await WalksOn();

        async Task Flood()
        {
            for (var i = 0; i < count; i++)
            {
                await Send(page, message.PadRight(length));
            }
        }
    }

    [Fact]
    public async Task NeitherAPageThatReadsNothingNorOneThatVanishesDisturbsTheWalk()
    {
        Assert.Equal(0, _session.Latest.Tick.State.Time);
        using var page = await Connect();
        await WalksOn();
        page.Abort();
        await WalksOn();

        var seen = _session.Latest.Tick;
        var alone = new Recording(new() { Duration = seen.State.Time, Gait = new() { StepWidth = 0.25 } });
        Assert.Equal(alone.Ticks[^1], seen);
    }

    [Fact]
    public async Task APagePausesSavesAndRestartsAndIsToldWhatCannotBeDone()
    {
        using var page = await Connect();
        await WalksOn();
        await Send(page, """{"verb":"pause"}""".PadRight(Connection.MessageBytesMax));
        var paused = await Until(page, message => Is(message, "frame") && message.GetProperty("isPaused").GetBoolean());
        await Send(page, """{"verb":"choose","choice":{"walker":"nobody","course":"level"}}""");
        var notice = await Until(page, message => Is(message, "notice"));
        await Send(page, """{"verb":"save"}""");
        var saved = await Until(page, message => Is(message, "saved"));
        await Send(page, """{"verb":"restart"}""");
        var restarted = await Until(page, message => Is(message, "frame") && message.GetProperty("walk").GetInt32() == 1);

        var text = Encoding.UTF8.GetString(saved.GetProperty("bytes").GetBytesFromBase64());
        Assert.Equal("There is no such walker or course.", notice.GetProperty("text").GetString());
        Assert.Contains($"\nduration = {paused.GetProperty("time")}", text);
        Assert.False(restarted.GetProperty("isPaused").GetBoolean());
    }

    [Fact]
    public void APortThatCannotBeHadIsAClearError()
    {
        var port = $"{_server.Address.Port}";

        Scratch.Tool("play", _scratch["mine.toml"], "--no-open", "--port", port).Refuses($"--port {port}: this port is in use");
        Scratch.Tool("play", "--no-open", "--port", "65536").Refuses("--port 65536: this must be from 0 to 65535");
    }

    [Fact]
    public void ARobotsFileIsTakenInPlaceOfAScenario() => Scratch
        .Tool("play", _scratch.Write("it's.xml", "<mujoco><worldbody/></mujoco>"), "--no-open")
        .Refuses("it's.xml:1: has no robot");

    private static bool Is(JsonElement message, string type) => message.GetProperty("type").GetString() == type;

    private async Task<ClientWebSocket> Connect(ClientWebSocket? page = null)
    {
        page ??= new();
        await page.ConnectAsync(new($"ws://{_server.Address.Authority}/socket"), _http, Stop);
        return page;
    }

    private async Task<HttpStatusCode> Refusal(params (string Name, string Value)[] headers)
    {
        using var page = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        Array.ForEach(headers, header => page.Options.SetRequestHeader(header.Name, header.Value));
        await Assert.ThrowsAsync<WebSocketException>(() => Connect(page));
        return page.HttpStatusCode;
    }

    private Task Send(WebSocket page, string text) =>
        page.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, Stop);

    /// <summary>Reads up to the first message of some kind, or until the socket is closed.</summary>
    private async Task<JsonElement> Until(WebSocket page, Func<JsonElement, bool> isWanted)
    {
        while (true)
        {
            using var text = new MemoryStream();
            await WebSocketStream.CreateReadableMessageStream(page).CopyToAsync(text, Stop);
            var message = text.Length == 0 ? default : JsonElement.Parse(text.ToArray());
            if (text.Length > 0 && Is(message, "frame"))
            {
                await Send(page, """{"verb":"next"}""");
            }

            if (text.Length == 0 || isWanted(message))
            {
                return message;
            }
        }
    }

    private async Task WalksOn()
    {
        var until = _session.Latest.Tick.State.Time + 0.1;
        while (_session.Latest.Tick.State.Time < until)
        {
            await Task.Delay(10, Stop);
        }
    }
}
