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
        var text = TextDecoder.Decode(FileBytes.Read(path, "model", MaxBytes, ".ulam") ?? throw TooLong(path), path, Messages.Write);
        return text.Length <= RequestRules.MaxModelCharacters ? text : throw TooLong(path);
    }

    private static CommandException TooLong(string path) =>
        new($"the model '{path}' is longer than the limit of {RequestRules.MaxModelCharacters:N0} characters");
}
