using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Naming;

/// <summary>What a model declares at its top level.</summary>
internal sealed class Declarations
{
    private readonly Dictionary<SourceText, SourceFile> bySource;

    /// <param name="files">The model is the last.</param>
    /// <param name="builtins">The names that need no declaration.</param>
    public Declarations(IReadOnlyList<SourceFile> files, BuiltinNames builtins)
    {
        var body = files[^1].Body;
        (Files, Body, Builtins) = (files, body, builtins);
        bySource = files.ToDictionary<SourceFile, SourceText>(file => file.Source, ReferenceEqualityComparer.Instance);
        Inputs = Index(body.Statements.OfType<InputSyntax>(), input => input.Name, "an input");
        var outputs = Index(body.Statements.OfType<OutputSyntax>(), output => output.Name, "an output");
        ImpliedOutputs = outputs.Count > 0 ? [] : [.. DrawnNames(body).DistinctBy(name => name.Name)];
        OutputNames = [.. outputs.Keys, .. ImpliedOutputs.Select(name => name.Name)];
    }

    public BlockSyntax Body { get; }

    public BuiltinNames Builtins { get; }

    public OrderedDictionary<string, InputSyntax> Inputs { get; }

    public IReadOnlyList<SourceFile> Files { get; }

    /// <summary>A model without an output reports its top-level drawn names.</summary>
    public IReadOnlyList<NameSyntax> ImpliedOutputs { get; }

    public IReadOnlyList<string> OutputNames { get; }

    /// <summary>Whether there is an "observe" or a "score" anywhere. The name checker finds out.</summary>
    public bool Weighs { get; set; }

    /// <summary>For each if, the new names that all its branches assign and that therefore outlive it. The name checker fills it.</summary>
    public Dictionary<IfSyntax, string[]> Survivors { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The loops of functions that only a "return" can leave. The name checker fills it.</summary>
    public HashSet<WhileSyntax> EndlessLoops { get; } = new(ReferenceEqualityComparer.Instance);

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

    /// <summary>Those that are drawn at the top level, or created there and then drawn in a block, as a loop draws an array.</summary>
    private static IEnumerable<NameSyntax> DrawnNames(BlockSyntax body)
    {
        HashSet<string> created = [];
        foreach (var statement in body.Statements)
        {
            if (((statement as AssignmentSyntax)?.Target ?? (statement as DrawSyntax)?.Target) is { } target)
            {
                created.Add(target.Name.Name);
            }

            var drawn = new BlockSyntax([statement]).Flatten().OfType<DrawSyntax>().Select(draw => draw.Target.Name);
            foreach (var name in drawn.Where(name => created.Contains(name.Name)))
            {
                yield return name;
            }
        }
    }
}
