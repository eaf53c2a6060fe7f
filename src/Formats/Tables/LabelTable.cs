using Ulam.Formats.Fields;
using Ulam.Formats.Text;

namespace Ulam.Formats.Tables;

/// <summary>The words that the numbers of groups stand for.</summary>
internal static class LabelTable
{
    private const int MaxLabelsOfInput = 100;
    private const int MaxCharacters = 60;

    /// <summary>One table, or none if the job has no groups.</summary>
    public static IEnumerable<ResultTable> Of(JobResult result)
    {
        string[][] rows =
        [
            .. DataFields.Labels(result).SelectMany(input => input.Value.Take(MaxLabelsOfInput)
                .Select((label, index) => new[] { input.Key, $"{index + 1}", Shortened(label) })),
        ];
        var hidden = DataFields.Labels(result).Sum(input => input.Value.Count) - rows.Length;
        var table = new TextTable([new("input"), Column.Figures("group"), new("label")], rows);
        var summary = hidden > 0 ? $"{Digits.Counted(hidden, "more label")} in the JSON and the CSV" : null;
        return rows is [] ? [] : [new ResultTable(table) { Summary = summary }];
    }

    /// <summary>The result with names such as "level[2] north", for the outputs that have just one element for each group.</summary>
    public static JobResult WithLabelledOutputs(JobResult result)
    {
        var all = result.Outputs.Concat(result.Sweep.SelectMany(point => point.Outputs)).Select(output => output.Name).ToHashSet();
        var names = (
            from vector in result.GroupedBy?.AsEnumerable() ?? []
            let labels = result.Labels?.GetValueOrDefault(vector.Value) ?? []
            where all.Contains($"{vector.Key}[{labels.Count}]") && !all.Contains($"{vector.Key}[{labels.Count + 1}]")
            from label in labels.Index()
            select (Name: $"{vector.Key}[{label.Index + 1}]", Label: Shortened(label.Item))).ToDictionary();
        OutputResult[] Labelled(IEnumerable<OutputResult> outputs) =>
        [
            .. outputs.Select(each => names.TryGetValue(each.Name, out var label) ? each with { Name = $"{each.Name} {label}" } : each),
        ];
        SweepPointResult AtPoint(SweepPointResult point) =>
            point with { Outputs = Labelled(point.Outputs), Differences = Labelled(point.Differences) };
        return names.Count == 0 ? result : result with { Outputs = Labelled(result.Outputs), Sweep = [.. result.Sweep.Select(AtPoint)] };
    }

    private static string Shortened(string label) =>
        (label.Length > MaxCharacters ? label[..(MaxCharacters - 3)] + "..." : label).ReplaceLineEndings(" ");
}
