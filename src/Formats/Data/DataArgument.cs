using System.Text.RegularExpressions;

namespace Ulam.Formats.Data;

/// <summary>An argument of --data: FILE or NAME=FILE, and then perhaps #PART.</summary>
/// <param name="Name">The input that gets the whole table, if any.</param>
/// <param name="Path">The file.</param>
/// <param name="Part">A sheet, a range of cells, both, or a name in a workbook.</param>
internal sealed partial record DataArgument(string? Name, string Path, string? Part)
{
    /// <summary>A file's own name may hold = and #, and a sheet's name may hold # too.</summary>
    public static DataArgument Parse(string argument)
    {
        var named = File.Exists(argument) ? Match.Empty : NamedFile().Match(argument);
        var (name, file) = named.Success ? (named.Groups[1].Value, named.Groups[2].Value) : (null, argument);
        var hash = File.Exists(file) ? -1 : file.LastIndexOf('#');
        while (hash > 0 && !File.Exists(file[..hash]))
        {
            hash = file.LastIndexOf('#', hash - 1);
        }

        return hash > 0 ? new(name, file[..hash], file[(hash + 1)..]) : new(name, file, null);
    }

    [GeneratedRegex(@"\A\s*([\p{L}_]\w*)\s*=\s*(.*)\z")]
    private static partial Regex NamedFile();
}
