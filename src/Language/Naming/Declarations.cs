using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;

namespace Ulam.Language.Naming;

/// <summary>What a model declares at its top level.</summary>
internal sealed class Declarations
{
    public Declarations(BlockSyntax body)
    {
        Body = body;
        Inputs = Index(body.Statements.OfType<InputSyntax>(), input => input.Name, "an input");
        Functions = Index(body.Statements.OfType<FunctionSyntax>(), function => function.Name, "a function");
        var outputs = Index(body.Statements.OfType<OutputSyntax>(), output => output.Name, "an output");
        ImpliedOutputs = outputs.Count > 0
            ? []
            : [.. body.Statements.OfType<DrawSyntax>().Select(draw => draw.Target.Name).DistinctBy(name => name.Name)];
        OutputNames = [.. outputs.Keys, .. ImpliedOutputs.Select(name => name.Name)];
    }

    public BlockSyntax Body { get; }

    public OrderedDictionary<string, InputSyntax> Inputs { get; }

    public OrderedDictionary<string, FunctionSyntax> Functions { get; }

    /// <summary>A model without an output reports its top-level drawn names.</summary>
    public IReadOnlyList<NameSyntax> ImpliedOutputs { get; }

    public IReadOnlyList<string> OutputNames { get; }

    /// <summary>For each if, the new names that all its branches assign and that therefore outlive it. The name checker fills it.</summary>
    public Dictionary<IfSyntax, string[]> Survivors { get; } = new(ReferenceEqualityComparer.Instance);

    private static OrderedDictionary<string, T> Index<T>(IEnumerable<T> items, Func<T, NameSyntax> nameOf, string role)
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
