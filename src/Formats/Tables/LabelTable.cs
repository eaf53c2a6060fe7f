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

    private static string Shortened(string label) =>
        (label.Length > MaxCharacters ? label[..(MaxCharacters - 3)] + "..." : label).ReplaceLineEndings(" ");
}
