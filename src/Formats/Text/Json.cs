using System.Buffers;
using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Ulam.Formats.Text;

/// <summary>What every JSON document of the command has in common.</summary>
internal static class Json
{
    private const int Format = 1;

    // The relaxed encoder still escapes control characters. It only leaves alone what would matter inside HTML.
    private static readonly JsonWriterOptions Options =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Document(IEnumerable<Member> members)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            json.WriteAny(members.Prepend(new("format", Format)));
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>A number is the shortest text that reads back to the same bits, or null where JSON has none for it.</summary>
    private static void WriteAny(this Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null or double.NaN or double.PositiveInfinity or double.NegativeInfinity:
                json.WriteNullValue();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case double zero when zero == 0 && double.IsNegative(zero):
                // Many readers take "-0" for an integer, which has no sign.
                json.WriteRawValue("-0.0");
                break;
            case double figure:
                json.WriteNumberValue(figure);
                break;
            case int or long or ulong:
                json.WriteNumberValue(Convert.ToDecimal(value, CultureInfo.InvariantCulture));
                break;
            case DateTime time:
                json.WriteStringValue(time);
                break;
            case Interval(var lower, var upper):
                json.WriteAny(new[] { lower, upper });
                break;
            case IEnumerable<Member> members:
                json.WriteStartObject();
                foreach (var member in members)
                {
                    json.WritePropertyName(member.Name);
                    json.WriteAny(member.Value);
                }

                json.WriteEndObject();
                break;
            default:
                json.WriteStartArray();
                foreach (var item in (IEnumerable)value)
                {
                    json.WriteAny(item);
                }

                json.WriteEndArray();
                break;
        }
    }
}
