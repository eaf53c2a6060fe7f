namespace Ulam.Formats.Reports;

internal static class ReportTitle
{
    /// <summary>A longer line is the start of a paragraph, and no title.</summary>
    private const int MaxLength = 100;

    /// <summary>The comment that the model starts with, or else its file's name. A report is passed on, so it names no folder.</summary>
    public static string Of(JobRequest request)
    {
        var comments = request.ModelText.Split('\n').Select(line => line.Trim())
            .TakeWhile(line => line is "" or ['#', ..])
            .Where(line => !line.StartsWith("#!", StringComparison.Ordinal));

        // Lines of dashes or equals signs frame a title.
        var first = comments.FirstOrDefault(line => line.Any(char.IsLetter))?.TrimStart('#').Trim(' ', '\t', '-', '=', '*');
        return first is { Length: <= MaxLength } ? first : request.ModelName.Split('/', '\\')[^1];
    }
}
