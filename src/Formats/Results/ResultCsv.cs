using Ulam.Formats.Fields;
using Ulam.Formats.Presenters;
using Ulam.Formats.Text;

namespace Ulam.Formats.Results;

/// <summary>A result as one table, with a row for each output and each label. A row that lacks a column is left empty there.</summary>
internal static class ResultCsv
{
    public static string Of(JobResult result)
    {
        var presenter = JobPresenters.For(result.Kind);

        // What is found of the whole job stands in every row, or in one of its own if there is no output.
        Member[] ofJob = [.. presenter.Fields.Concat(DataFields.OfJob).CellsOf(result)];
        var ofOutputs = ofJob is [] ? presenter.Rows(result) : presenter.Rows(result).DefaultIfEmpty([]);
        Member[][] rows = [.. ofOutputs.Select(row => row.Concat(ofJob).ToArray())];
        Member[][] labels = [.. DataFields.LabelRows(result)];
        var names = rows.DefaultIfEmpty([.. presenter.CellsOf(new OutputResult { Name = "" })]).Concat(labels)
            .SelectMany(row => row.Select(cell => cell.Name)).Distinct().ToArray();
        var lines = rows.Concat(labels).Select(row => row.ToDictionary(cell => cell.Name, cell => cell.Value))
            .Select(row => Csv.Line(names.Select(name => row.GetValueOrDefault(name))));
        return string.Concat(lines.Prepend(Csv.Line(names)));
    }
}
