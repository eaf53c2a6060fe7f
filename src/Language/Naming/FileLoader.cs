using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Naming;

/// <summary>Follows a model's "use" statements. A file's key is its path from the model's folder, and a module's is its name.</summary>
/// <param name="model">The model's text.</param>
/// <param name="read">Gives the text for a key, or null. It may throw <see cref="IOException"/> with the cause.</param>
/// <param name="parse">Parses one text.</param>
internal sealed class FileLoader(SourceText model, Func<string, string?> read, Func<SourceText, BlockSyntax> parse)
{
    private const string Ending = ".ulam";

    private readonly string folder = model.Name[..(model.Name.LastIndexOfAny(['/', '\\']) + 1)];
    private readonly OrderedDictionary<string, SourceFile> loaded = [];
    private readonly List<string> open = [];
    private long characters = model.Content.Length;

    /// <summary>Each file comes after those that it uses, and the model last.</summary>
    public IReadOnlyList<SourceFile> Load()
    {
        Load(model.Name[folder.Length..], model);
        return [.. loaded.Values];
    }

    private static string KeyOf(UseSyntax use, string user)
    {
        var path = use.Name.Replace('\\', '/');
        if (!path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase) || path is ['/', ..] or [_, ':', ..] || path.Any(char.IsControl)
            || path.Length > Limits.PathCharacters)
        {
            throw UseMistakes.BadPath(use);
        }

        List<string> steps = [.. user.Split('/')[..^1]];
        foreach (var step in path.Split('/').Where(step => step is not ("" or ".")))
        {
            if (step == ".." && steps is [.., not ".."])
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    private SourceFile Load(string key, SourceText source)
    {
        open.Add(key);
        var body = parse(source);
        SourceFile[] used = [.. body.Statements.OfType<UseSyntax>().Select(use => Follow(use, key))];
        open.RemoveAt(open.Count - 1);
        loaded[key] = new SourceFile(source, body, used);
        return loaded[key];
    }

    private SourceFile Follow(UseSyntax use, string user)
    {
        var key = use.IsModule ? use.Name : KeyOf(use, user);

        // A model's own file may have a module's name, if it has no ending.
        var place = use.IsModule ? $"<{key}>" : key;
        if (loaded.TryGetValue(place, out var known))
        {
            return known;
        }

        if (open.Contains(place))
        {
            throw UseMistakes.Cycle(use, [.. open[open.IndexOf(place)..], place]);
        }

        if (loaded.Count + open.Count > Limits.UsedFiles)
        {
            throw UseMistakes.TooManyFiles(use);
        }

        var text = Read(use, key);
        var source = new SourceText(use.IsModule ? place : folder + key, text, use.IsModule);
        characters += text.Length;
        return characters <= Limits.Characters ? Load(place, source) : throw UseMistakes.TooLong(use);
    }

    private string Read(UseSyntax use, string key)
    {
        try
        {
            return read(key)
                ?? (use.IsModule ? Library.Find(key) ?? throw UseMistakes.UnknownModule(use) : throw UseMistakes.NotSent(use, key));
        }
        catch (IOException cause)
        {
            throw Mistake.At(FaultCode.Name, use.Target, cause.Message);
        }
    }
}
