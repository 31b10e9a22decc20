using System.Text.Json;
using System.Text.Json.Serialization;

namespace Slipwalk.Play;

/// <summary>What a page can ask for.</summary>
internal enum Verb
{
    /// <summary>It has taken a frame, and is ready for another.</summary>
    Next,
    Steer,
    Stop,
    Go,
    Shove,
    Pause,
    Resume,
    Rate,
    Restart,
    Choose,
    Save,
    Film,
}

/// <summary>A message from a page. Each verb reads only its own fields.</summary>
internal sealed record Request
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter<Verb>(allowIntegerValues: false) },
    };

    public required Verb Verb { get; init; }

    public double Forward { get; init; }

    public double Left { get; init; }

    public double Turn { get; init; }

    public double X { get; init; }

    public double Y { get; init; }

    public double Rate { get; init; }

    public Choice Choice { get; init; } = new("", "");

    /// <summary>Null for anything that a page would not send.</summary>
    public static Request? Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            return JsonSerializer.Deserialize<Request>(text, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Does what is asked, and gives the reply, if there is one. Any error becomes a notice.</summary>
    public async Task<object?> Serve(Session session)
    {
        try
        {
            if (Verb == Verb.Save)
            {
                var saved = await session.Save();
                return new { Type = "saved", saved.Name, saved.Runs, saved.Bytes };
            }

            if (Verb == Verb.Film)
            {
                return await session.Film();
            }

            await Perform(session);
            return null;
        }
        catch (Exception error)
        {
            return new { Type = "notice", Text = error is RefusalException ? error.Message : Fault.Describe(error) };
        }
    }

    private Task Perform(Session session) => Verb switch
    {
        Verb.Steer => session.Steer(helm => helm.Steer(Forward, Left, Turn)),
        Verb.Stop => session.Steer(helm => helm.Stop()),
        Verb.Go => session.Steer(helm => helm.Go(session.Latest.Tick.State.Position, X, Y)),
        Verb.Shove => session.Shove(X, Y),
        Verb.Pause or Verb.Resume => session.Pause(Verb == Verb.Pause),
        Verb.Rate => session.SetRate(Rate),
        Verb.Restart => session.Restart(),
        Verb.Choose => session.Choose(Choice),
        _ => throw new RefusalException("Ask for one thing at a time."),
    };
}
