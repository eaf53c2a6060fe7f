using Ulam.Formats.Text;

namespace Ulam.Formats.Fields;

/// <summary>What a result of any kind says of its job's data.</summary>
internal static class DataFields
{
    public static IReadOnlyList<Field<JobResult>> OfJob { get; } =
    [
        new("missing_observations", "The missing values that 'observe' skipped.", result => result.MissingObservations)
        {
            IsPresent = result => result.MissingObservations > 0,
        },
        new("labels", "The words that an input's numbers stand for.", result => Labels(result).Select(ToMember))
        {
            IsPresent = result => Labels(result).Any(),
            Cells = _ => [],
        },
    ];

    public static IEnumerable<KeyValuePair<string, IReadOnlyList<string>>> Labels(JobResult result) => result.Labels?.AsEnumerable() ?? [];

    /// <summary>In CSV, each label has a row of its own.</summary>
    public static IEnumerable<Member[]> LabelRows(JobResult result) => Labels(result).SelectMany(input => input.Value.Select(
        (label, index) => new Member[] { new("label_input", input.Key), new("label_number", index + 1), new("label", label) }));

    private static Member ToMember(KeyValuePair<string, IReadOnlyList<string>> input) => new(input.Key, input.Value);
}
