using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

/// <param name="Span">The statement's head: all of it but its blocks.</param>
internal abstract record StatementSyntax(SourceSpan Span);

internal sealed record InputSyntax(SourceSpan Span, NameSyntax Name, ExpressionSyntax? Default) : StatementSyntax(Span);

/// <summary>A variable, or the part of it that <paramref name="Element"/> picks.</summary>
internal sealed record TargetSyntax(NameSyntax Name, IndexSyntax? Element = null);

internal sealed record AssignmentSyntax(SourceSpan Span, TargetSyntax Target, Token Operator, ExpressionSyntax Value)
    : StatementSyntax(Span);

/// <summary>The proposal is the law after "via".</summary>
internal sealed record DrawSyntax(SourceSpan Span, TargetSyntax Target, LawSyntax Law, LawSyntax? Proposal) : StatementSyntax(Span);

internal sealed record ControlSyntax(SourceSpan Span, ExpressionSyntax Value, ExpressionSyntax Expected) : StatementSyntax(Span);

internal sealed record StratifySyntax(SourceSpan Span, ExpressionSyntax Value, LawSyntax Law) : StatementSyntax(Span);

internal sealed record ScoreSyntax(SourceSpan Span, ExpressionSyntax Value) : StatementSyntax(Span);

internal sealed record MatchSyntax(SourceSpan Span, ExpressionSyntax Value, ExpressionSyntax Observed) : StatementSyntax(Span);

internal sealed record ObserveSyntax(SourceSpan Span, ExpressionSyntax Value, LawSyntax Law) : StatementSyntax(Span);

/// <summary>An "else if" is an else block of one statement.</summary>
internal sealed record IfSyntax(SourceSpan Span, ExpressionSyntax Condition, BlockSyntax Then, BlockSyntax Else) : StatementSyntax(Span);

internal sealed record ForSyntax(SourceSpan Span, NameSyntax Counter, ExpressionSyntax Values, BlockSyntax Body) : StatementSyntax(Span);

internal sealed record WhileSyntax(SourceSpan Span, ExpressionSyntax Condition, BlockSyntax Body) : StatementSyntax(Span);

internal sealed record BreakSyntax(SourceSpan Span) : StatementSyntax(Span);

internal sealed record ContinueSyntax(SourceSpan Span) : StatementSyntax(Span);

internal sealed record ReturnSyntax(SourceSpan Span, ExpressionSyntax Value) : StatementSyntax(Span);

internal sealed record FunctionSyntax(SourceSpan Span, NameSyntax Name, IReadOnlyList<NameSyntax> Parameters, BlockSyntax Body)
    : StatementSyntax(Span)
{
    /// <summary>The parameters that are written "fn name", and stand for functions.</summary>
    public IReadOnlySet<string> Callbacks { get; init; } = new HashSet<string>();
}

/// <summary>The target is a module's name, or a file's path in quotes.</summary>
internal sealed record UseSyntax(SourceSpan Span, SourceSpan Target, bool IsModule) : StatementSyntax(Span)
{
    public string Name => IsModule ? Target.Text : Target.Text[1..^1];
}

internal sealed record OutputSyntax(
    SourceSpan Span, NameSyntax Name, ExpressionSyntax? Value, ExpressionSyntax? When, ExpressionSyntax? Per)
    : StatementSyntax(Span);

internal sealed class BlockSyntax(IReadOnlyList<StatementSyntax> statements)
{
    public IReadOnlyList<StatementSyntax> Statements => statements;

    /// <summary>Whether it has a "break" of the loop around it.</summary>
    public bool Breaks { get; } = statements.Any(
        statement => statement is BreakSyntax or IfSyntax { Then.Breaks: true } or IfSyntax { Else.Breaks: true });

    /// <summary>Whether it has a "continue" of the loop around it.</summary>
    public bool Continues { get; } = statements.Any(
        statement => statement is ContinueSyntax or IfSyntax { Then.Continues: true } or IfSyntax { Else.Continues: true });

    /// <summary>The names that the block, or one inside it, assigns or draws.</summary>
    public IReadOnlySet<string> AssignedNames => field ??= Flatten().Select(statement => statement switch
    {
        AssignmentSyntax assignment => assignment.Target.Name.Name,
        DrawSyntax draw => draw.Target.Name.Name,
        OutputSyntax { Value: not null } output => output.Name.Name,
        _ => null,
    }).OfType<string>().ToHashSet();

    /// <summary>Its statements and those of its branches and loops, in the order of the text.</summary>
    public IEnumerable<StatementSyntax> Flatten() => statements.SelectMany(statement => (statement switch
    {
        IfSyntax branch => branch.Then.Flatten().Concat(branch.Else.Flatten()),
        ForSyntax loop => loop.Body.Flatten(),
        WhileSyntax loop => loop.Body.Flatten(),
        _ => [],
    }).Prepend(statement));
}
