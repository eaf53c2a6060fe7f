using Ulam.Language.Semantics;

namespace Ulam.Language.Passes;

/// <summary>The one walk that copies statements. A block in which nothing changes is given back as it is.</summary>
internal abstract class Rewriter
{
    /// <summary>For a small change. Where the function gives null, the statement stays and its blocks are rewritten.</summary>
    public static Statement[] Replace(Statement[] block, Func<Statement, Statement[]?> replace) =>
        new Replacer(replace).RewriteBlock(block);

    protected Statement[] RewriteBlock(Statement[] block)
    {
        Statement[] rewritten = [.. block.SelectMany(Rewrite)];
        return rewritten.SequenceEqual(block) ? block : rewritten;
    }

    /// <summary>The statements that take this one's place. An override leaves those that it does not change to this method.</summary>
    protected virtual Statement[] Rewrite(Statement statement) => statement switch
    {
        If branch => [branch with { Then = RewriteBlock(branch.Then), Else = RewriteBlock(branch.Else) }],
        Scope scope => [scope with { Body = RewriteBlock(scope.Body) }],
        For loop => [loop with { Body = RewriteBlock(loop.Body) }],
        While loop => [loop with { Prelude = RewriteBlock(loop.Prelude), Body = RewriteBlock(loop.Body) }],
        _ => [statement],
    };

    private sealed class Replacer(Func<Statement, Statement[]?> replace) : Rewriter
    {
        protected override Statement[] Rewrite(Statement statement) => replace(statement) ?? base.Rewrite(statement);
    }
}
