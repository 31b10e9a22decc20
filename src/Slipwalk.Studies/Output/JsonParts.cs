using System.Text.Json;

namespace Slipwalk.Studies;

/// <summary>Pieces of JSON that several commands write.</summary>
internal static class JsonParts
{
    /// <summary>A list with an object for each item.</summary>
    public static void WriteObjects<T>(
        this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, params ReadOnlySpan<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (var number in numbers)
        {
            json.WriteNumberValue(number);
        }

        json.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>The count of clean walks, their share and its interval.</summary>
    public static void WriteRate(this Utf8JsonWriter json, CleanRate rate)
    {
        json.WriteNumber("clean", rate.Clean);
        json.WriteFigure("clean_rate", rate.Share);
        json.WriteNumber("clean_rate_low", rate.Low);
        json.WriteNumber("clean_rate_high", rate.High);
    }
}
