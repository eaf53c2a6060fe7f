using Ulam.Grains.Mapping;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Files;

/// <summary>The one place where a model is read from disk.</summary>
internal static class ModelFile
{
    // No encoding takes more than four bytes for a character, or for its byte-order mark.
    private const int MaxBytes = 4 * (RequestRules.MaxModelCharacters + 1);

    public static string Read(string path)
    {
        var text = TextDecoder.Decode(ReadBytes(path), path, Messages.Write);
        return text.Length <= RequestRules.MaxModelCharacters ? text : throw TooLong(path);
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (file.CanSeek && file.Length > MaxBytes)
            {
                throw TooLong(path);
            }

            // A pipe or a device does not tell its length.
            var bytes = GC.AllocateUninitializedArray<byte>(MaxBytes + 1);
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= MaxBytes ? bytes[..length] : throw TooLong(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException when File.Exists(path + ".ulam") => $"there is no such file; did you mean '{path}.ulam'?",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message,
            };
            throw new CommandException($"cannot read the model '{path}': {cause}");
        }
    }

    private static CommandException TooLong(string path) =>
        new($"the model '{path}' is longer than the limit of {RequestRules.MaxModelCharacters:N0} characters");
}
