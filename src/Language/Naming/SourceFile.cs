using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Naming;

/// <summary>The model, or a file or module that it uses, with the functions that its text can call.</summary>
internal sealed class SourceFile
{
    /// <summary>For a name that two used files define, the second definition.</summary>
    private readonly Dictionary<string, FunctionSyntax> rivals = [];
    private readonly Dictionary<string, FunctionSyntax> functions;

    public SourceFile(SourceText source, BlockSyntax body, IEnumerable<SourceFile> used)
    {
        (Source, Body) = (source, body);
        var own = Declarations.Index(body.Statements.OfType<FunctionSyntax>(), function => function.Name, "a function");
        functions = new(own);
        foreach (var (name, function) in used.Distinct().SelectMany(file => file.functions.Concat(file.rivals)))
        {
            if (!own.ContainsKey(name) && !functions.TryAdd(name, function) && !ReferenceEquals(functions[name], function))
            {
                rivals.TryAdd(name, function);
            }
        }
    }

    public SourceText Source { get; }

    public BlockSyntax Body { get; }

    public IEnumerable<string> FunctionNames => functions.Keys;

    /// <summary>A function of its own hides a used one of that name.</summary>
    public FunctionSyntax? Find(NameSyntax name) => rivals.TryGetValue(name.Name, out var rival)
        ? throw UseMistakes.Ambiguous(name, functions[name.Name], rival)
        : functions.GetValueOrDefault(name.Name);
}
