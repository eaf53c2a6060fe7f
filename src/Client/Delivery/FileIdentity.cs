namespace Ulam.Client.Delivery;

/// <summary>Tells whether two paths lead to one file, through links, mounts or another letter case.</summary>
internal static class FileIdentity
{
    /// <summary>As many as Linux follows, before it takes them for a circle.</summary>
    private const int MaxLinks = 40;

    /// <param name="output">A file that will be written. It is locked for a moment.</param>
    /// <param name="other">Any path. Neither file need exist.</param>
    public static bool AreSame(string output, string other)
    {
        FileInfo one = new(RealPath(output)), two = new(RealPath(other));
        if (!one.Exists || !two.Exists)
        {
            var ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
            return one.FullName.Equals(two.FullName, ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
        }

        return one.FullName == two.FullName
            || (one.Length > 0 && one.Length == two.Length && one.LastWriteTimeUtc == two.LastWriteTimeUtc && ShareLock(one, two));
    }

    /// <summary>The full path, with every link in it followed.</summary>
    public static string RealPath(string path)
    {
        var links = 0;
        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } folder)
            {
                return full;
            }

            // A link's own ".." starts from where its folder really is.
            var place = Path.GetFullPath(Path.Join(Follow(folder), Path.GetFileName(full)));
            if (new FileInfo(place).LinkTarget is not { } target)
            {
                return place;
            }

            return ++links <= MaxLinks
                ? Follow(Path.Combine(Path.GetDirectoryName(place)!, target))
                : throw new IOException($"the links in '{path}' run in a circle");
        }

        return Follow(Path.GetFullPath(path));
    }

    /// <summary>
    /// .NET gives no file's number, but every system keeps its locks by it. Where locking tells nothing, two files of one length and
    /// one time count as the same.
    /// </summary>
    private static bool ShareLock(FileInfo output, FileInfo other)
    {
        try
        {
            using var held = File.OpenHandle(output.FullName, FileMode.Open, FileAccess.Read, FileShare.None);
            return CanOpen(output) || !CanOpen(other);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    private static bool CanOpen(FileInfo file)
    {
        try
        {
            File.OpenHandle(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
