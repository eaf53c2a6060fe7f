using System.Text;
using System.Text.RegularExpressions;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Delivery;

/// <summary>A file that an option asks for. It is tried before the job runs, and changed only when there is a result.</summary>
internal static partial class OutputFile
{
    private const int NoSpaceOnUnix = 28, NoSpaceOnWindows = unchecked((int)0x80070070);

    /// <param name="flag">The option that names it.</param>
    /// <param name="path">Its value.</param>
    /// <param name="sources">The files that the command reads.</param>
    public static void Check(string flag, string path, IEnumerable<string> sources) => Guard(flag, path, ExitCode.BadUsage, () =>
    {
        if (path == "-")
        {
            throw new IOException("it takes a file's name; for a pipe there is --json");
        }

        if (File.Exists(path) && sources.Any(source => File.Exists(source) && FileIdentity.AreSame(path, source)))
        {
            throw new IOException("the command reads that file, and would overwrite it");
        }

        if (!FileKinds.IsModel(path) && FileKinds.IsModel(FileIdentity.RealPath(path)))
        {
            throw new IOException("it is a link to a model, and would overwrite it");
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
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !Ascii.IsValid(text));
        Replace(path, file =>
        {
            using var writer = new StreamWriter(file, encoding, leaveOpen: true);
            writer.Write(text);
        });
    });

    /// <summary>Writes beside the file and then renames, so that a failure leaves the old one as it was.</summary>
    public static void Replace(string path, Action<Stream> write)
    {
        var target = new FileInfo(FileIdentity.RealPath(path));

        // Devices and pipes, which must stay what they are, have no length. Neither has an empty file, which has nothing to lose.
        var isStream = target is { Exists: true, Length: 0 } || StandardStream().IsMatch(Path.GetFullPath(path));
        var beside = Path.Join(target.DirectoryName, $".ulam-{Path.GetRandomFileName()}");
        if (isStream || CreateBeside(beside, target) is not { } file)
        {
            WriteInPlace(path, write);
            return;
        }

        try
        {
            using (file)
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            Rename(beside, target.FullName, write);
        }
        finally
        {
            File.Delete(beside);
        }
    }

    /// <summary>Null if the user may change the file, but not its folder.</summary>
    private static FileStream? CreateBeside(string beside, FileInfo target)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (target.Exists)
        {
            // A renaming would pass over the file's own protection.
            new FileStream(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = target.UnixFileMode;
            }
        }

        try
        {
            var file = new FileStream(beside, options);
            if (target.Exists && !OperatingSystem.IsWindows() && File.GetUnixFileMode(file.SafeFileHandle) != target.UnixFileMode)
            {
                File.SetUnixFileMode(file.SafeFileHandle, target.UnixFileMode);
            }

            return file;
        }
        catch (UnauthorizedAccessException) when (target.Exists)
        {
            return null;
        }
    }

    private static void Rename(string beside, string target, Action<Stream> write)
    {
        const int Busy = 16;
        try
        {
            File.Move(beside, target, overwrite: true);
        }
        catch (IOException error) when (error.HResult == Busy)
        {
            // A file that is mounted by itself, as into a container, cannot be replaced.
            WriteInPlace(target, write);
        }
    }

    private static void WriteInPlace(string path, Action<Stream> write)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read);
        write(file);
    }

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
                IOException { HResult: NoSpaceOnUnix or NoSpaceOnWindows } => "the disk is full",
                _ => error.Message,
            };
            throw new CommandException($"{flag} cannot write '{path}': {cause}", exitCode);
        }
    }

    [GeneratedRegex(@"\A/(dev/(std|fd/)|proc/)")]
    private static partial Regex StandardStream();
}
