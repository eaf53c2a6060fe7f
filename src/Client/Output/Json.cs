using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Ulam.Client.Output;

/// <summary>What every JSON document of the command has in common.</summary>
internal static class Json
{
    private const int Format = 1;

    // The relaxed encoder still escapes control characters. It only leaves alone what would matter inside HTML.
    private static readonly JsonWriterOptions Options =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Document(Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static void WriteFigure(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteFigure(value);
    }

    /// <summary>The shortest text that reads back to the same bits, or null for what JSON has no number for.</summary>
    public static void WriteFigure(this Utf8JsonWriter json, double value)
    {
        if (!double.IsFinite(value))
        {
            json.WriteNullValue();
        }
        else if (value == 0 && double.IsNegative(value))
        {
            // Many readers take "-0" for an integer, which has no sign.
            json.WriteRawValue("-0.0");
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }

    public static void WriteFigures(this Utf8JsonWriter json, string name, params ReadOnlySpan<double> values)
    {
        json.WritePropertyName(name);
        json.WriteFigures(values);
    }

    public static void WriteFigures(this Utf8JsonWriter json, params ReadOnlySpan<double> values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            json.WriteFigure(value);
        }

        json.WriteEndArray();
    }

    /// <summary>A list of objects.</summary>
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>An object of objects.</summary>
    public static void WriteMap<T>(
        this Utf8JsonWriter json, string name, IEnumerable<T> items, Func<T, string> keyOf, Action<T> writeFields)
    {
        json.WriteStartObject(name);
        foreach (var item in items)
        {
            json.WriteStartObject(keyOf(item));
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
