using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Slipwalk.Files;

/// <summary>Writes JSON without reflection, the same on every system.</summary>
internal static class Json
{
    /// <summary>One indented object, with a line end after it.</summary>
    public static string Object(Action<Utf8JsonWriter> members)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    /// <summary>JSON has no infinity and no NaN, so they become null.</summary>
    public static void WriteFigure(this Utf8JsonWriter json, string name, object? value)
    {
        json.WritePropertyName(name);
        switch (value)
        {
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case int count:
                json.WriteNumberValue(count);
                break;
            case double real when double.IsFinite(real):
                json.WriteNumberValue(real);
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }
}
