using System.Globalization;
using System.Text.Json;

namespace Ulam.Client.Output;

/// <summary>What a search over inputs adds to a result's tables, JSON and CSV.</summary>
internal static class OptimumOutput
{
    public static void Print(OptimumResult optimum)
    {
        var (caption, table) = Tabulate(optimum);
        table.Print();
        Console.WriteLine($"{caption}\n");
    }

    public static (string Caption, TextTable Table) Tabulate(OptimumResult optimum)
    {
        static string Show(double value) =>
            Digits.Exact(double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
        var rows = Elements(optimum.Best).Select(element => new[] { element.Name, Show(element.Value) });
        var table = optimum.StandardErrors is { } errors
            ? new TextTable(
                [new("input"), Column.Figures("best"), Column.Figures("std error")],
                rows.Zip(Elements(errors), string[] (row, error) => [.. row, Digits.Error(error.Value)]))
            : new TextTable([new("input"), Column.Figures("best")], rows);
        var method = optimum.Method == "em" ? "Monte Carlo EM" : optimum.Method;
        var search = $"{optimum.Steps:N0} step{(optimum.Steps == 1 ? "" : "s")} of {method}";
        var chains = optimum.Chains == 1 ? "1 chain" : $"{optimum.Chains} chains";
        return ($"{search} in {chains}{(double.IsFinite(optimum.Objective) ? $"; objective {Show(optimum.Objective)}" : "")}", table);
    }

    public static void Write(Utf8JsonWriter json, OptimumResult optimum)
    {
        json.WriteString("method", optimum.Method);
        json.WriteNumber("chains", optimum.Chains);
        json.WriteNumber("steps", optimum.Steps);
        json.WriteFigure("objective", optimum.Objective);
        Write(json, "best", optimum.Best);
        if (optimum.StandardErrors is { } errors)
        {
            Write(json, "best_se", errors);
        }
    }

    /// <summary>Puts the best inputs into each row of a table, or into one of their own.</summary>
    public static IEnumerable<IEnumerable<(string Title, object? Value)>> Into(
        IEnumerable<IEnumerable<(string Title, object? Value)>> rows, OptimumResult? optimum) => optimum is null
        ? rows
        : rows.DefaultIfEmpty([]).Select(row => row.Concat(Cells("best", optimum.Best)).Concat(Cells("se", optimum.StandardErrors)));

    private static void Write(Utf8JsonWriter json, string field, IReadOnlyDictionary<string, InputValue> inputs)
    {
        json.WriteStartObject(field);
        foreach (var (name, value) in inputs)
        {
            if (value.Dimensions is [])
            {
                json.WriteFigure(name, value.Elements[0]);
            }
            else
            {
                json.WriteFigures(name, [.. value.Elements]);
            }
        }

        json.WriteEndObject();
    }

    private static IEnumerable<(string Title, object? Value)> Cells(string prefix, IReadOnlyDictionary<string, InputValue>? inputs) =>
        inputs is null ? [] : Elements(inputs).Select(element => ($"{prefix}_{element.Name}", (object?)element.Value));

    public static IEnumerable<(string Name, double Value)> Elements(IReadOnlyDictionary<string, InputValue> inputs) =>
        inputs.SelectMany(input => input.Value.Elements.ToArray().Select(
            (value, i) => (input.Value.Dimensions is [] ? input.Key : $"{input.Key}[{i + 1}]", value)));
}
