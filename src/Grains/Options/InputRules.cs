namespace Ulam.Grains.Options;

/// <summary>What the named values in a request must be.</summary>
internal static class InputRules
{
    /// <summary>64 MB, which leaves a request within Orleans' limit of 100 MB on a message.</summary>
    public const int MaxValues = 8_000_000;

    /// <summary>With one more for each label. A job's record holds them, and is written at every checkpoint.</summary>
    public const int MaxLabelCharacters = 2_000_000;

    private const int MaxInputs = 10_000;

    public static void Check(IReadOnlyDictionary<string, InputValue> inputs)
    {
        const int MaxName = OptionTypes.MaxNameCharacters;
        Refuse.Unless(inputs.Count <= MaxInputs, $"the job has more than {MaxInputs:N0} inputs");
        foreach (var (name, value) in inputs)
        {
            Refuse.Unless(name.Length <= MaxName, $"an input's name is longer than {MaxName:N0} characters");
            Refuse.Unless(value is not null && FillsItsShape(value), $"the value of input '{name}' is missing or does not fill its shape");
        }

        var values = inputs.Values.Sum(value => (long)value.Elements.Length);
        Refuse.Unless(values <= MaxValues, $"the inputs hold {values:N0} numbers, but the limit is {MaxValues:N0}");
    }

    public static void CheckLabels(JobRequest request)
    {
        foreach (var (name, labels) in request.Labels?.AsEnumerable() ?? [])
        {
            Refuse.Unless(request.Inputs.ContainsKey(name), "the job has labels for an input to which it gives no value");
            Refuse.Unless(labels is not null && labels.All(label => label is not null), $"a label of input '{name}' is missing");
        }

        Refuse.Unless(
            LengthOfLabels(request.Labels) <= MaxLabelCharacters,
            $"the labels of the groups are longer than the limit of {MaxLabelCharacters:N0} characters");
    }

    public static long LengthOfLabels(IReadOnlyDictionary<string, IReadOnlyList<string>>? labels) =>
        labels?.Values.Sum(words => words.Sum(word => word.Length + 1L)) ?? 0;

    private static bool FillsItsShape(InputValue value) => value.Dimensions switch
    {
        [] => value.Elements.Length == 1,
        [var length] => value.Elements.Length == length,
        [>= 0 and var rows, >= 0 and var columns] => value.Elements.Length == (long)rows * columns,
        _ => false,
    };
}
