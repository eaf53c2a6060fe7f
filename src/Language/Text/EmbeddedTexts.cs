using System.Reflection;

namespace Ulam.Language.Text;

/// <summary>The texts in Ulam that are built into an assembly, by their names without the ending.</summary>
internal sealed class EmbeddedTexts(Assembly assembly)
{
    private const string Ending = ".ulam";

    public IReadOnlyList<string> Names { get; } =
    [
        .. assembly.GetManifestResourceNames().Where(name => name.EndsWith(Ending, StringComparison.Ordinal))
            .Select(name => name[..^Ending.Length]).Order(StringComparer.Ordinal),
    ];

    public string? Find(string name)
    {
        using var reader = Names.Contains(name) ? new StreamReader(assembly.GetManifestResourceStream(name + Ending)!) : null;
        return reader?.ReadToEnd();
    }
}
