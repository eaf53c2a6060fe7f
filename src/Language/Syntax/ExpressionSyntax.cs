using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

internal abstract record ExpressionSyntax(SourceSpan Span)
{
    /// <summary>Whether its outermost operator gives only true or false.</summary>
    public bool IsCondition => this is UnarySyntax { Operator: "not" }
        or ChainSyntax { Links: [{ Operator.Text: "==" or "!=" or "<" or "<=" or ">" or ">=" or "and" or "or" }, ..] };

    /// <summary>The expressions directly inside it, in the order of the text.</summary>
    public IEnumerable<ExpressionSyntax> Parts => this switch
    {
        UnarySyntax unary => [unary.Operand],
        ChainSyntax chain => chain.Links.Select(link => link.Operand).Prepend(chain.First),
        ConditionalSyntax choice => [choice.Condition, choice.WhenTrue, choice.WhenFalse],
        RangeSyntax range => [range.First, range.Last],
        ArraySyntax array => array.Items,
        CallSyntax call => call.Arguments.Select(argument => argument.Value),
        LawSyntax law => law.Bounds is null ? [law.Call] : [law.Call, law.Bounds],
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

/// <summary>A distribution with its arguments, and the bounds of its "in".</summary>
internal sealed record LawSyntax(SourceSpan Span, CallSyntax Call, RangeSyntax? Bounds) : ExpressionSyntax(Span)
{
    /// <summary>An argument that stands where a distribution is expected; null if it cannot be one.</summary>
    public static LawSyntax? Of(ExpressionSyntax argument) =>
        argument is CallSyntax call ? new(call.Span, call, null) : argument as LawSyntax;
}

internal sealed record ArgumentSyntax(NameSyntax? Label, ExpressionSyntax Value);

/// <summary>An index that is left out, as in m[, j], is null and takes the whole dimension.</summary>
internal sealed record IndexSyntax(SourceSpan Span, ExpressionSyntax Target, IReadOnlyList<ExpressionSyntax?> Indices)
    : ExpressionSyntax(Span);
