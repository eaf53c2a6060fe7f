using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

internal abstract record ExpressionSyntax(SourceSpan Span)
{
    /// <summary>The expressions directly inside it, in the order of the text.</summary>
    public IEnumerable<ExpressionSyntax> Parts => this switch
    {
        UnarySyntax unary => [unary.Operand],
        ChainSyntax chain => chain.Links.Select(link => link.Operand).Prepend(chain.First),
        ConditionalSyntax choice => [choice.Condition, choice.WhenTrue, choice.WhenFalse],
        RangeSyntax range => [range.First, range.Last],
        ArraySyntax array => array.Items,
        CallSyntax call => call.Arguments.Select(argument => argument.Value),
        IndexSyntax index => index.Indices.OfType<ExpressionSyntax>().Prepend(index.Target),
        _ => [],
    };
}

internal sealed record NumberSyntax(SourceSpan Span, double Value) : ExpressionSyntax(Span);

internal sealed record NameSyntax(SourceSpan Span, string Name) : ExpressionSyntax(Span);

/// <summary>The operator is "-" or "not".</summary>
internal sealed record UnarySyntax(SourceSpan Span, string Operator, ExpressionSyntax Operand) : ExpressionSyntax(Span);

/// <summary>Binary operators applied from left to right. A list, so that a sum of any length is no deep tree.</summary>
internal sealed record ChainSyntax(SourceSpan Span, ExpressionSyntax First, IReadOnlyList<ChainLink> Links) : ExpressionSyntax(Span);

internal sealed record ChainLink(Token Operator, ExpressionSyntax Operand);

internal sealed record ConditionalSyntax(SourceSpan Span, ExpressionSyntax Condition, ExpressionSyntax WhenTrue, ExpressionSyntax WhenFalse)
    : ExpressionSyntax(Span);

internal sealed record RangeSyntax(SourceSpan Span, ExpressionSyntax First, ExpressionSyntax Last) : ExpressionSyntax(Span);

internal sealed record ArraySyntax(SourceSpan Span, IReadOnlyList<ExpressionSyntax> Items) : ExpressionSyntax(Span);

/// <summary>A call of a function, or a distribution with its arguments.</summary>
internal sealed record CallSyntax(SourceSpan Span, NameSyntax Callee, IReadOnlyList<ArgumentSyntax> Arguments) : ExpressionSyntax(Span);

internal sealed record ArgumentSyntax(NameSyntax? Label, ExpressionSyntax Value);

/// <summary>An index that is left out, as in m[, j], is null and takes the whole dimension.</summary>
internal sealed record IndexSyntax(SourceSpan Span, ExpressionSyntax Target, IReadOnlyList<ExpressionSyntax?> Indices) : ExpressionSyntax(Span);
