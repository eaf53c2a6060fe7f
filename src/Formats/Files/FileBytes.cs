using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Files;

internal static class FileBytes
{
    /// <summary>The whole file's text, in whatever encoding it has.</summary>
    public static string ReadText(string path, string role, int maxBytes, Action<Phrase> warn, params string[] usualEndings)
    {
        var bytes = Read(path, role, maxBytes, usualEndings)
            ?? throw new FileException($"{path} is larger than the limit of {maxBytes / 1_000_000} MB");
        return TextDecoder.Decode(bytes, path, warn);
    }

    /// <summary>The whole file, or null if it is longer than the limit.</summary>
    /// <param name="path">As the user gave it.</param>
    /// <param name="role">What a message calls the file.</param>
    /// <param name="maxBytes">The limit.</param>
    /// <param name="usualEndings">Those that the user may have left out.</param>
    public static byte[]? Read(string path, string role, int maxBytes, params string[] usualEndings)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var stated = file.CanSeek ? file.Length : 0;
            if (stated > maxBytes)
            {
                return null;
            }

            // A pipe or a device does not tell its length.
            using var bytes = new MemoryStream((int)stated);
            var chunk = new byte[1 << 16];
            while (file.Read(chunk) is > 0 and var length)
            {
                if (bytes.Length + length > maxBytes)
                {
                    return null;
                }

                bytes.Write(chunk, 0, length);
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException when Array.Find(usualEndings, ending => File.Exists(path + ending)) is { } ending =>
                    $"there is no such file; did you mean '{path}{ending}'?",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message,
            };
            throw new FileException($"cannot read the {role} '{path}': {cause}");
        }
    }
}
