using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Naming;

/// <summary>What a model declares at its top level.</summary>
internal sealed class Declarations
{
    private readonly Dictionary<SourceText, SourceFile> bySource;

    /// <param name="files">The model is the last.</param>
    public Declarations(IReadOnlyList<SourceFile> files)
    {
        var body = files[^1].Body;
        (Files, Body) = (files, body);
        bySource = files.ToDictionary<SourceFile, SourceText>(file => file.Source, ReferenceEqualityComparer.Instance);
        Inputs = Index(body.Statements.OfType<InputSyntax>(), input => input.Name, "an input");
        var outputs = Index(body.Statements.OfType<OutputSyntax>(), output => output.Name, "an output");
        ImpliedOutputs = outputs.Count > 0
            ? []
            : [.. body.Statements.OfType<DrawSyntax>().Select(draw => draw.Target.Name).DistinctBy(name => name.Name)];
        OutputNames = [.. outputs.Keys, .. ImpliedOutputs.Select(name => name.Name)];
    }

    public BlockSyntax Body { get; }

    public OrderedDictionary<string, InputSyntax> Inputs { get; }

    public IReadOnlyList<SourceFile> Files { get; }

    /// <summary>A model without an output reports its top-level drawn names.</summary>
    public IReadOnlyList<NameSyntax> ImpliedOutputs { get; }

    public IReadOnlyList<string> OutputNames { get; }

    /// <summary>Whether there is an "observe" or a "score" anywhere. The name checker finds out.</summary>
    public bool Weighs { get; set; }

    /// <summary>For each if, the new names that all its branches assign and that therefore outlive it. The name checker fills it.</summary>
    public Dictionary<IfSyntax, string[]> Survivors { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The function that this name means in the file where it stands.</summary>
    public FunctionSyntax? FindFunction(NameSyntax name) => bySource[name.Span.Source].Find(name);

    public static OrderedDictionary<string, T> Index<T>(IEnumerable<T> items, Func<T, NameSyntax> nameOf, string role)
    {
        OrderedDictionary<string, T> index = [];
        foreach (var item in items)
        {
            if (!index.TryAdd(nameOf(item).Name, item))
            {
                throw NameMistakes.Duplicate(nameOf(item), role);
            }
        }

        return index;
    }
}
