using System.Text.Json;
using Ulam.Engine.Replays;
using Ulam.Numerics;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Output;

/// <summary>The output of <c>check</c> and <c>replay</c>.</summary>
internal static class ModelPrinter
{
    private const int MaxElementsShown = 8;

    public static void Print(ModelOutline model, bool asJson)
    {
        Console.WriteLine(
            asJson ? Json.Document(json => Write(json, model)) : string.Join('\n', Describe(model).Select(Messages.Printable)));
        if (model.MissingInputs.Count > 0)
        {
            var missing = string.Join(", ", model.MissingInputs);
            Messages.Write($"Shapes were not checked, since there is no value for {missing}. Give --set or --data.");
        }
    }

    public static void Print(ReplayResult replay, ulong seed, long sample, bool asJson) => Console.WriteLine(asJson
        ? Json.Document(json => Write(json, replay, seed, sample))
        : string.Join('\n', replay.Variables.Select(variable => $"{Messages.Printable(variable.Name)} = {Spell(variable.Value)}")));

    private static IEnumerable<string> Describe(ModelOutline model)
    {
        foreach (var (name, value) in model.Inputs)
        {
            yield return value is null ? $"input  {name}{(model.MissingInputs.Contains(name) ? " (needs a value)" : "")}"
                : value.Shape.Size > MaxElementsShown ? $"input  {name} ({value.Shape})"
                : $"input  {name} = {Spell(value)}";
        }

        foreach (var (name, shape) in model.Outputs)
        {
            yield return shape is { IsScalar: false } ? $"output {name} ({shape})" : $"output {name}";
        }
    }

    /// <summary>As the language writes it, with every bit.</summary>
    private static string Spell(Tensor value) => value.Shape.Rank switch
    {
        0 => Digits.Exact(value.Elements[0]),
        1 => Spell(value.Elements),
        _ => $"[{string.Join(", ", Rows(value).Select(Spell))}]",
    };

    private static string Spell(double[] elements) => $"[{string.Join(", ", elements.Select(Digits.Exact))}]";

    private static IEnumerable<double[]> Rows(Tensor matrix) =>
        Enumerable.Range(0, matrix.Shape.Rows)
            .Select(row => matrix.Elements.AsSpan(row * matrix.Shape.Columns, matrix.Shape.Columns).ToArray());

    private static void Write(Utf8JsonWriter json, ModelOutline model)
    {
        json.WriteString("kind", "check");
        json.WriteString("model", model.Name);
        json.WriteBoolean("shapes_checked", model.MissingInputs.Count == 0);
        json.WriteMap("inputs", model.Inputs, input => input.Name, input =>
        {
            json.WriteBoolean("missing", model.MissingInputs.Contains(input.Name));
            WriteShape(json, input.Value?.Shape);
            WriteValue(json, "value", input.Value);
        });
        json.WriteMap("outputs", model.Outputs, output => output.Name, output => WriteShape(json, output.Shape));
    }

    private static void Write(Utf8JsonWriter json, ReplayResult replay, ulong seed, long sample)
    {
        json.WriteString("kind", "replay");
        json.WriteNumber("seed", seed);
        json.WriteNumber("sample", sample);
        json.WriteStartObject("variables");
        foreach (var (name, value) in replay.Variables)
        {
            WriteValue(json, name, value);
        }

        json.WriteEndObject();
        json.WriteString("error", replay.Fault?.ToString());
    }

    private static void WriteShape(Utf8JsonWriter json, Shape? shape) => WriteValue(
        json, "shape", shape is { } known ? Tensor.Vector([.. new double[] { known.Rows, known.Columns }.Take(known.Rank)]) : null);

    private static void WriteValue(Utf8JsonWriter json, string name, Tensor? value)
    {
        json.WritePropertyName(name);
        if (value is null or { Shape.IsScalar: true })
        {
            json.WriteFigure(value?.Elements[0] ?? double.NaN);
        }
        else if (value.Shape.IsVector)
        {
            json.WriteFigures(value.Elements);
        }
        else
        {
            json.WriteStartArray();
            foreach (var row in Rows(value))
            {
                json.WriteFigures(row);
            }

            json.WriteEndArray();
        }
    }
}
