using Ulam.Grains.Requests;
using Ulam.Language;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Formats.Files;

/// <summary>The one place where a model is read from disk.</summary>
internal static class ModelFile
{
    // No encoding takes more than four bytes for a character, or for its byte-order mark.
    private const int MaxBytes = 4 * (RequestRules.MaxModelCharacters + 1);

    public static string Read(string path, Action<Phrase> warn, string role = "model")
    {
        var text = TextDecoder.Decode(FileBytes.Read(path, role, MaxBytes, ".ulam") ?? throw TooLong(path), path, warn);
        return text.Length <= RequestRules.MaxModelCharacters ? text : throw TooLong(path);
    }

    /// <summary>Parses a model, and gathers the texts of the files and modules that it uses.</summary>
    public static (ModelSource Source, Dictionary<string, string> Files) Parse(string path, string text, Action<Phrase> warn)
    {
        Dictionary<string, string> files = [];
        string? ReadUsed(string key)
        {
            var used = Path.HasExtension(key) ? ReadBeside(path, key, warn) : Library.Find(key);
            if (used is not null)
            {
                files[key] = used;
            }

            return used;
        }

        return (ModelSource.Parse(path, text, ReadUsed, warning => warn(warning.ToString())), files);
    }

    private static string ReadBeside(string model, string key, Action<Phrase> warn)
    {
        try
        {
            return Read(Path.Join(Path.GetDirectoryName(model), key), warn, "file");
        }
        catch (FileException cause)
        {
            throw new IOException(cause.Message, cause);
        }
    }

    private static FileException TooLong(string path) =>
        new($"the model '{path}' is longer than the limit of {RequestRules.MaxModelCharacters:N0} characters");
}
