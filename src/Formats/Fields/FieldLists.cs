using Ulam.Formats.Text;

namespace Ulam.Formats.Fields;

/// <summary>Turns a list of fields into JSON, CSV and tables.</summary>
internal static class FieldLists
{
    public static IEnumerable<Member> MembersOf<T>(this IEnumerable<Field<T>> fields, T item) =>
        fields.Where(field => field.IsPresent(item)).Select(field => new Member(field.Name, field.Value(item)));

    public static IEnumerable<Member> CellsOf<T>(this IEnumerable<Field<T>> fields, T item) => fields
        .Where(field => field.IsPresent(item))
        .SelectMany(field => field.Cells?.Invoke(item) ?? [new Member(field.Name, field.Value(item))]);

    /// <summary>The fields of a part, as fields of the whole. They are absent where it has no such part.</summary>
    public static Field<TWhole>[] Within<TWhole, TPart>(this IEnumerable<Field<TPart>> fields, Func<TWhole, TPart?> part)
        where TPart : class =>
    [
        .. fields.Select(field => new Field<TWhole>(field.Name, field.Meaning, whole => field.Value(part(whole)!))
        {
            IsPresent = whole => part(whole) is { } found && field.IsPresent(found),
            Cells = field.Cells is { } cells ? whole => cells(part(whole)!) : null,
            Column = field.Column is { } column
                ? new(column.Heading, whole => column.Show(part(whole)!))
                {
                    HasLevel = column.HasLevel,
                    IsInformative = whole => part(whole) is { } found && column.IsInformative?.Invoke(found) != false,
                }
                : null,
        }),
    ];

    /// <param name="fields">Those without a column are passed over.</param>
    /// <param name="confidence">The level of the job's intervals.</param>
    /// <param name="labels">The columns that say what a row is about.</param>
    /// <param name="rows">Each with its texts for those columns.</param>
    public static TextTable Tabulate<T>(
        this IEnumerable<Field<T>> fields, double confidence, Column[] labels, IReadOnlyList<(string[] Labels, T Item)> rows)
    {
        bool IsShown(FieldColumn<T> column) => column.IsInformative is null || rows.Any(row => column.IsInformative(row.Item));
        string Title(FieldColumn<T> column) => column.HasLevel ? $"{Digits.Level(confidence)} {column.Heading}" : column.Heading;
        Field<T>[] shown = [.. fields.Where(field => field.Column is { } column && IsShown(column))];
        var columns = shown.Select(field => Column.Figures(Title(field.Column!)) with { Meaning = field.Meaning });
        var cells = rows.Select(row => row.Labels.Concat(shown.Select(field => field.Column!.Show(row.Item))).ToArray());
        return new TextTable([.. labels, .. columns], cells) { Labels = labels.Length };
    }

    /// <summary>With a row for each of the result's outputs.</summary>
    public static TextTable Tabulate(this IEnumerable<Field<OutputResult>> fields, JobResult result) =>
        fields.Tabulate(result.Confidence, [new("output")], [.. result.Outputs.Select(output => (new[] { output.Name }, output))]);
}
