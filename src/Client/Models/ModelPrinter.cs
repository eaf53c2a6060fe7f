using Ulam.Engine.Replays;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Results;
using Ulam.Formats.Text;
using Ulam.Grains.Mapping;
using Ulam.Numerics;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Models;

/// <summary>The output of <c>check</c> and <c>replay</c>.</summary>
internal static class ModelPrinter
{
    private const int MaxElementsShown = 8;
    private const int MaxRowsShown = 3;
    private const string Indent = "       ";

    public static void Print(ModelOutline model, bool asJson)
    {
        Console.WriteLine(
            asJson ? ToJson(model) : string.Join('\n', Describe(model).Select(Printable.Line)));
        if (model.MissingInputs.Count > 0)
        {
            var missing = string.Join(", ", model.MissingInputs);
            Messages.Write($"Shapes were not checked, since there is no value for {missing}. Give --set or --data.");
        }
    }

    public static void Print(ReplayResult replay, ulong seed, long sample, bool asJson) => Console.WriteLine(asJson
        ? ToJson(replay, seed, sample)
        : string.Join('\n', replay.Variables.Select(variable => $"{Printable.Line(variable.Name)} = {Spell(variable.Value)}")));

    private static IEnumerable<string> Describe(ModelOutline model)
    {
        foreach (var (name, value) in model.Inputs)
        {
            yield return value switch
            {
                null => $"input  {name}{(model.MissingInputs.Contains(name) ? " (needs a value)" : "")}",
                { Shape.Size: > MaxElementsShown } => $"input  {name} ({value.Shape})",
                _ => $"input  {name} = {Spell(value)}",
            };
            foreach (var line in model.Data.TryGetValue(name, out var input) ? DescribeReading(input, value!) : [])
            {
                yield return Indent + line;
            }
        }

        foreach (var (name, shape) in model.Outputs)
        {
            yield return shape is { IsScalar: false } ? $"output {name} ({shape})" : $"output {name}";
        }

        if (model.MissingObservations > 0)
        {
            yield return $"'observe' skips {Digits.Counted(model.MissingObservations, "missing value")}";
        }
    }

    private static IEnumerable<string> DescribeReading(DataInput input, Tensor value)
    {
        yield return $"from {input.File}, {input.Place}";
        if (value.Shape.Size > MaxElementsShown)
        {
            var rows = value.Shape.IsMatrix ? Rows(value).Take(MaxRowsShown).Select(row => $"[{Start(row, Digits.Exact)}]") : null;
            var more = value.Shape.Rows > MaxRowsShown ? ", ..." : "";
            yield return $"starts {(rows is null ? Start(value.Elements, Digits.Exact) : string.Join(", ", rows) + more)}";
        }

        if (input.Labels is { } labels)
        {
            yield return $"labels {Start([.. labels.Index()], label => $"{label.Index + 1} {TableRow.Brief(label.Item)}")}";
        }

        foreach (var note in input.Notes)
        {
            yield return note;
        }
    }

    private static string Start<T>(T[] items, Func<T, string> spell) =>
        string.Join(", ", items.Take(MaxElementsShown).Select(spell)) + (items.Length > MaxElementsShown ? ", ..." : "");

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

    private static string ToJson(ModelOutline model)
    {
        Member[] Input(string name, Tensor? value) =>
        [
            new("missing", model.MissingInputs.Contains(name)),
            ShapeOf(value?.Shape),
            .. model.Data.TryGetValue(name, out var input) ? Reading(input) : [],
            new("value", ValueOf(value)),
        ];
        return Json.Document(
        [
            new("kind", "check"),
            new("model", model.Name),
            new("shapes_checked", model.MissingInputs.Count == 0),
            new("missing_observations", model.MissingObservations),
            new("inputs", model.Inputs.Select(input => new Member(input.Name, Input(input.Name, input.Value)))),
            new("outputs", model.Outputs.Select(output => new Member(output.Name, new[] { ShapeOf(output.Shape) }))),
        ]);
    }

    private static string ToJson(ReplayResult replay, ulong seed, long sample) => Json.Document(
    [
        new("kind", "replay"),
        new("seed", seed),
        new("sample", sample),
        new("variables", replay.Variables.Select(variable => new Member(variable.Name, ValueOf(variable.Value)))),
        .. FaultJson.Of(replay.Fault?.ToFailure(isMistake: false)),
    ]);

    private static Member[] Reading(DataInput input) =>
    [
        new("source", new Member[] { new("file", input.File), new("place", input.Place), new("notes", input.Notes) }),
        new("labels", input.Labels),
    ];

    private static Member ShapeOf(Shape? shape) =>
        new("shape", shape is { } known ? new[] { known.Rows, known.Columns }[..known.Rank] : null);

    private static object? ValueOf(Tensor? value) => value switch
    {
        null => null,
        { Shape.IsScalar: true } => value.Elements[0],
        { Shape.IsVector: true } => value.Elements,
        _ => Rows(value),
    };
}
