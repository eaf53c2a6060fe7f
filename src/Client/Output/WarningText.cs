using System.Text.RegularExpressions;

namespace Ulam.Client.Output;

internal static partial class WarningText
{
    private const int MaxPoints = 3;

    /// <summary>The messages of each code. One that several points of a sweep share comes once, with those points.</summary>
    public static IEnumerable<(string Code, string[] Messages)> ByCode(IEnumerable<ResultWarning> warnings) => warnings
        .GroupBy(warning => warning.Code, warning => AtPoint().Match(warning.Message))
        .Select(kind => (kind.Key, kind.GroupBy(match => match.Groups[1].Value, match => match.Groups[2].Value).Select(Merge).ToArray()));

    private static string Merge(IGrouping<string, string> points) => points.First().Length == 0
        ? points.Key
        : $"{points.Key} (at {string.Join("; ", points.Take(MaxPoints))}"
            + (points.Count() - MaxPoints is > 0 and var more ? $"; and {more:N0} more)" : ")");

    [GeneratedRegex(@"\A(.*?)(?: \(at ([^()]+ = [^()]+)\))?\z", RegexOptions.Singleline)]
    private static partial Regex AtPoint();
}
