namespace Ulam.Silo.CommandLine;

/// <summary>What a file's ending says that it is. It serves only to catch a file in the wrong place of a command.</summary>
internal static class FileKinds
{
    public static bool IsModel(string path) => Ending(path) == ".ulam";

    public static bool IsData(string path) => Ending(path) is ".csv" or ".tsv" or ".json" or ".xlsx" or ".xls";

    /// <summary>Whether the ending is a well-known one, and not this.</summary>
    public static bool IsOtherThan(string path, string ending) =>
        Ending(path) != ending && (IsModel(path) || IsData(path) || Ending(path) is ".html" or ".pdf" or ".docx" or ".png");

    private static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();
}
