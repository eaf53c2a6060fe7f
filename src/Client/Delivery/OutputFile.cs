using System.Text;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Delivery;

/// <summary>A file that an option asks for. It is tried before the job runs, and changed only when there is a result.</summary>
internal static class OutputFile
{
    /// <param name="flag">The option that names it.</param>
    /// <param name="path">Its value.</param>
    /// <param name="sources">The files that the command reads.</param>
    public static void Check(string flag, string path, IEnumerable<string> sources) => Guard(flag, path, ExitCode.BadUsage, () =>
    {
        if (path == "-")
        {
            throw new IOException("it takes a file's name; for a pipe there is --json");
        }

        if (File.Exists(path) && sources.Any(source => File.Exists(source) && Resolve(source) == Resolve(path)))
        {
            throw new IOException("the command reads that file, and would overwrite it");
        }

        // Opening and closing a named pipe would end its reader's input. Like an empty file, it has no length.
        if (!File.Exists(path))
        {
            new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose).Dispose();
        }
        else if (new FileInfo(path) is { Length: > 0, LinkTarget: null } or { IsReadOnly: true })
        {
            new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    });

    /// <summary>Writes UTF-8. Excel needs a byte-order mark to know it, but R trips over one, so ASCII gets none.</summary>
    public static void Write(string flag, string path, string text) => Guard(flag, path, ExitCode.Failed, () =>
        File.WriteAllText(path, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !Ascii.IsValid(text))));

    private static string Resolve(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static void Guard(string flag, string path, int exitCode, Action access)
    {
        try
        {
            access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                DirectoryNotFoundException => "its folder does not exist",
                ArgumentException => "that is not a file's name",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message,
            };
            throw new CommandException($"{flag} cannot write '{path}': {cause}", exitCode);
        }
    }
}
