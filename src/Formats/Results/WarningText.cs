using Ulam.Engine.Jobs;
using Ulam.Formats.Fields;
using Ulam.Formats.Text;
using Ulam.Grains.Mapping;

namespace Ulam.Formats.Results;

internal static class WarningText
{
    private const int MaxPoints = 3;

    /// <summary>The messages of each code. One that several points of a sweep share comes once, with those points.</summary>
    public static IEnumerable<(string Code, string[] Messages)> ByCode(IEnumerable<ResultWarning> warnings) =>
        warnings.GroupBy(warning => warning.Code, (code, alike) => (code, alike.GroupBy(WithoutPoint).Select(WithPoints).ToArray()));

    private static string WithoutPoint(ResultWarning warning) => warning.Cause is { } cause
        ? new JobWarning(warning.Code, warning.Output, cause.ToPhrase(), warning.Remedy?.ToPhrase()).Message
        : warning.Message;

    private static string WithPoints(IGrouping<string, ResultWarning> alike)
    {
        static string Spell(IReadOnlyDictionary<string, InputValue> point) =>
            string.Join(", ", point.Elements().Select(input => $"{input.Name} = {Digits.Exact(input.Value)}"));
        string[] points = [.. alike.Where(warning => warning.Inputs is not null).Select(warning => Spell(warning.Inputs!))];
        var more = points.Length > MaxPoints ? $"; and {points.Length - MaxPoints:N0} more" : "";
        return points is [] ? alike.Key : $"{alike.Key} (at {string.Join("; ", points.Take(MaxPoints))}{more})";
    }
}
