using Ulam.Language.Semantics;

namespace Ulam.Language.Passes;

/// <summary>
/// Makes one model from another, which stays as it is. A pass overrides <see cref="Rewriter.Rewrite"/>, and its constructor sets
/// <see cref="Model"/> and any properties that name the variables which it added.
/// </summary>
internal abstract class ModelPass(Model source) : Rewriter
{
    public Model Model { get; protected init; } = source;

    protected Model Source { get; } = source;

    protected ModelWriter Writer { get; } = new(source, source.Start);
}
