using System.Text.RegularExpressions;

namespace Ulam.Grains.Jobs;

/// <summary>Finds the vectors that have an element for each group of an input, so that a table can show the groups' labels.</summary>
internal static partial class GroupedVariables
{
    /// <summary>The input, by the vector's name. A vector that two inputs index has none.</summary>
    public static Dictionary<string, string>? Of(JobRequest request) => request.Labels is not { } labels ? null : Indexing()
        .Matches(request.ModelText)
        .Where(match => labels.ContainsKey(match.Groups["input"].Value))
        .GroupBy(match => match.Groups["vector"].Value, match => match.Groups["input"].Value)
        .Where(inputs => inputs.Distinct().Count() == 1)
        .ToDictionary(inputs => inputs.Key, inputs => inputs.First());

    // level[field], level[field[i]] and level[1..max(field)]. A comment matches too, so that nothing within it does.
    [GeneratedRegex(@"#.*|\b(?<vector>\w+)\[ *(?:1 *\.\. *max\((?<input>\w+)\)|(?<input>\w+)(?:\[\w+\])?) *\]")]
    private static partial Regex Indexing();
}
