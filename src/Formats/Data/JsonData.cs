using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>Stan's layout: an object of numbers, lists of numbers, and lists of a matrix's rows.</summary>
internal sealed partial class JsonData(string path, string text)
{
    private static readonly JsonReaderOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    // Stan and Python write these words bare, which JSON does not allow.
    private readonly byte[] bytes = Encoding.UTF8.GetBytes(
        text.Contains("Inf", StringComparison.Ordinal) || text.Contains("NaN", StringComparison.Ordinal)
            ? StringOrBareWord().Replace(text, match => match.ValueSpan[0] == '"' ? match.Value : $"\"{match.Value}\"")
            : text);

    private long numbersRead;

    public static bool Holds(string path, string text) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || Opening().IsMatch(text);

    public FileInputs ReadInputs(InputNames names, DataOptions options) => Guard(() =>
    {
        var members = Members() ?? throw new FileException(
            $"{path} must be an object, as in {{\"y\": [1, 2, 3]}}; "
                + $"to give one input the whole file, write {Phrase.Option("data")} NAME={path}");
        string[] keys = [.. members.Select(member => member.Key)];
        Dictionary<string, InputValue> values = [];
        foreach (var (index, input) in names.Match(keys).Where(match => !names.IsOverridden(match.Input.Name)))
        {
            // Stan's data often hold a T or an N that is not the model's t or n.
            if (keys[index] != input.Name && input.HasDefault)
            {
                options.Warn($"warning: {path}: the key '{keys[index]}' is ignored, and the input '{input.Name}' keeps its default");
            }
            else if (!values.TryAdd(input.Name, ReadValue(keys[index], members[index].Start)))
            {
                throw new FileException($"{path}, line {LineAt(members[index].Start)}: the input '{input.Name}' is given twice");
            }
        }

        return new FileInputs(values, keys);
    });

    /// <summary>Every member of an object; null if the file is none.</summary>
    public Dictionary<string, InputValue>? ReadAll() =>
        Guard(() => Members()?.DistinctBy(member => member.Key)
            .ToDictionary(member => member.Key, member => ReadValue(member.Key, member.Start)));

    /// <summary>The whole file or, of an object, the member of that name or the only one.</summary>
    public InputValue ReadWhole(string name) => Guard(() => Members() switch
    {
        null => ReadValue(name, 0),
        [var only] => ReadValue(only.Key, only.Start),
        var members => members.FindAll(member => member.Key == name) is [var named]
            ? ReadValue(name, named.Start)
            : throw new FileException($"{path} must be a list, or an object that has the key '{name}' once"),
    });

    /// <summary>Null if the file is not an object. It also checks the whole file's syntax.</summary>
    private List<(string Key, int Start)>? Members()
    {
        var reader = new Utf8JsonReader(bytes, Options);
        reader.Read();
        List<(string, int)>? members = reader.TokenType == JsonTokenType.StartObject ? [] : null;
        while (reader.Read())
        {
            if (members is not null && reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
            {
                var key = reader.GetString()!;
                reader.Read();
                members.Add((key, (int)reader.TokenStartIndex));
                if (members.Count > DataLimits.Columns)
                {
                    throw new FileException($"{path} has more than the limit of {DataLimits.Columns:N0} keys");
                }
            }
        }

        return members;
    }

    private InputValue ReadValue(string key, int start)
    {
        var reader = new Utf8JsonReader(bytes.AsSpan(start), Options);
        List<double> numbers = [];
        int rows = 0, columns = 0, rowStart = 0;
        bool? isMatrix = null;
        reader.Read();
        var isList = reader.TokenType == JsonTokenType.StartArray;
        for (var more = !isList || reader.Read(); more && !(isList && reader.CurrentDepth == 0); more = isList && reader.Read())
        {
            isMatrix ??= reader.TokenType == JsonTokenType.StartArray;
            string? cause = null;
            if (isMatrix.Value && reader.CurrentDepth == 1)
            {
                if (reader.TokenType == JsonTokenType.EndArray)
                {
                    columns = rows == 1 ? numbers.Count : columns;
                    var length = numbers.Count - rowStart;
                    cause = length == columns ? null : $"the row has {length} numbers, but row 1 has {columns}";
                }
                else
                {
                    (rows, rowStart) = (rows + 1, numbers.Count);
                    cause = reader.TokenType == JsonTokenType.StartArray ? null : "it must be a list, as the matrix's other rows are";
                }
            }
            else
            {
                (var number, cause) = ReadNumber(ref reader);
                numbers.Add(number);
                DataLimits.CheckNumbers(++numbersRead, path);
            }

            if (cause is not null)
            {
                var place = (isList, isMatrix.Value, reader.CurrentDepth) switch
                {
                    (false, _, _) => "",
                    (_, false, _) => $"[{numbers.Count}]",
                    (_, _, 1) => $"[{rows}]",
                    _ => $"[{rows}, {numbers.Count - rowStart}]",
                };
                throw new FileException($"{path}, line {LineAt(start + reader.TokenStartIndex)}, {TableRow.Brief(key)}{place}: {cause}");
            }
        }

        var elements = CollectionsMarshal.AsSpan(numbers);
        if (!isList)
        {
            return InputValue.Number(elements[0]);
        }

        return rows > 0 ? InputValue.Matrix(rows, columns, elements) : InputValue.Vector(elements);
    }

    private static (double Number, string? Cause) ReadNumber(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Number =>
            reader.TryGetDouble(out var number) && double.IsFinite(number) ? (number, null) : (0, "the number is too large"),
        JsonTokenType.True => (1, null),
        JsonTokenType.False => (0, null),
        JsonTokenType.Null => (0, "null is not a number but a missing value; fill it in or remove it"),
        JsonTokenType.String => ReadQuoted(reader.GetString()!),
        JsonTokenType.StartArray => (0, "a list stands where a number should; an input is a number, a vector or a matrix"),
        _ => (0, "an object stands where a number should; an input is a number, a vector or a matrix"),
    };

    private static (double Number, string? Cause) ReadQuoted(string text) =>
        NumberText.Read(text).WithPoint is not double.NaN and var number
        && (double.IsInfinity(number) || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            ? (number, null)
            : (0, $"\"{TableRow.Brief(text)}\" is not a number");

    private int LineAt(long offset) => bytes.AsSpan(0, (int)offset).Count((byte)'\n') + 1;

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0].Split(". ")[0].TrimEnd('.');
            throw new FileException(
                $"{path}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: this is not valid JSON: {cause}");
        }
        catch (InvalidOperationException error)
        {
            throw new FileException($"{path} has a string that is not valid JSON: {error.Message}");
        }
    }

    [GeneratedRegex("""["](?:[^"\\]|\\.)*["]?|[+-]?Inf(?:inity)?|NaN""")]
    private static partial Regex StringOrBareWord();

    // A table's first header may be "[id]" or "{x}".
    [GeneratedRegex("""\A\s*(\{\s*["}]|\[\s*[\[0-9-])""")]
    private static partial Regex Opening();
}
