using Ulam.Engine.Replays;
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

    private static string ToJson(ModelOutline model)
    {
        Member[] Input(string name, Tensor? value) =>
            [new("missing", model.MissingInputs.Contains(name)), ShapeOf(value?.Shape), new("value", ValueOf(value))];
        return Json.Document(
        [
            new("kind", "check"),
            new("model", model.Name),
            new("shapes_checked", model.MissingInputs.Count == 0),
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
