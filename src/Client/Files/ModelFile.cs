using Ulam.Grains.Mapping;
using Ulam.Language;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Files;

/// <summary>The one place where a model is read from disk.</summary>
internal static class ModelFile
{
    // No encoding takes more than four bytes for a character, or for its byte-order mark.
    private const int MaxBytes = 4 * (RequestRules.MaxModelCharacters + 1);

    public static string Read(string path, string role = "model")
    {
        var text = TextDecoder.Decode(FileBytes.Read(path, role, MaxBytes, ".ulam") ?? throw TooLong(path), path, Messages.Write);
        return text.Length <= RequestRules.MaxModelCharacters ? text : throw TooLong(path);
    }

    /// <summary>Parses a model, and gathers the texts of the files and modules that it uses.</summary>
    public static (ModelSource Source, Dictionary<string, string> Files) Parse(string path, string text)
    {
        Dictionary<string, string> files = [];
        string? ReadUsed(string key) => Path.HasExtension(key) ? ReadBeside(path, key) : Library.Find(key);
        var source = ModelSource.Parse(
            path, text, key => ReadUsed(key) is { } used ? files[key] = used : null, warning => Messages.Write(warning.ToString()));
        return (source, files);
    }

    private static string ReadBeside(string model, string key)
    {
        try
        {
            return Read(Path.Join(Path.GetDirectoryName(model), key), "file");
        }
        catch (CommandException cause)
        {
            throw new IOException(cause.Message, cause);
        }
    }

    private static CommandException TooLong(string path) =>
        new($"the model '{path}' is longer than the limit of {RequestRules.MaxModelCharacters:N0} characters");
}
