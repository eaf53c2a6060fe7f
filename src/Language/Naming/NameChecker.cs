using Ulam.Language.Syntax;

namespace Ulam.Language.Naming;

/// <summary>
/// Checks the names and the placement of statements in one function, or at the top level. It needs no input values, and sees the
/// branches that the binder will skip.
/// </summary>
internal sealed class NameChecker(Declarations model, SourceFile file, FunctionSyntax? function, CallGraph calls)
{
    private readonly ExpressionChecker names = new(model, file, function, calls);
    private int blockDepth;
    private int loopDepth;

    public static void Check(Declarations model)
    {
        // Files use one another in no circle, so recursion lies within one.
        foreach (var file in model.Files)
        {
            var calls = new CallGraph();
            var checker = new NameChecker(model, file, null, calls);
            var body = checker.names.IsUsedFile ? new BlockSyntax([.. file.Body.Statements.OfType<FunctionSyntax>()]) : file.Body;
            checker.CheckStatements(body);
            calls.RefuseRecursion();
        }
    }

    /// <summary>Whether the block's end can be reached.</summary>
    private bool CheckStatements(BlockSyntax block)
    {
        var reachable = true;
        foreach (var statement in block.Statements)
        {
            names.Statement = statement;
            reachable &= CheckStatement(statement);
        }

        return reachable;
    }

    private (bool Reachable, HashSet<string> Declared) CheckBlock(BlockSyntax block, ForSyntax? loop = null)
    {
        var reachable = false;
        blockDepth++;
        var declared = names.Scope.Within(() =>
        {
            if (loop is not null)
            {
                names.Scope.Declare(loop.Counter.Name, loop);
            }

            reachable = CheckStatements(block);
        });
        blockDepth--;
        names.Expired.UnionWith(declared.Keys);
        return (reachable, [.. declared.Keys]);
    }

    private bool CheckStatement(StatementSyntax statement)
    {
        switch (statement)
        {
            case InputSyntax or OutputSyntax or FunctionSyntax or UseSyntax or ControlSyntax or StratifySyntax or MatchSyntax
                when blockDepth > 0:
                throw NameMistakes.TopLevelOnly(statement.Span);
            case UseSyntax:
                return true;
            case InputSyntax input:
                names.Check(input.Default);
                names.Scope.Declare(input.Name.Name, input);
                return true;
            case OutputSyntax output:
                names.Check(output.Value ?? output.Name);
                if (output.Value is not null)
                {
                    Assign(output.Name, output);
                }

                names.Check(output.When);
                names.Check(output.Per);
                return true;
            case FunctionSyntax definition:
                new NameChecker(model, file, definition, calls).CheckFunction(definition);
                return true;
            case AssignmentSyntax assignment:
                names.Check(assignment.Value);
                CheckTarget(
                    assignment.Target, assignment, mustExist: assignment.Operator.Text != "=" || assignment.Target.Element is not null);
                return true;
            case DrawSyntax draw:
                names.CheckLaw(draw.Law);
                if (draw.Proposal is not null)
                {
                    names.CheckLaw(draw.Proposal);
                }

                CheckTarget(draw.Target, draw, mustExist: draw.Target.Element?.Indices.Any(index => index is not RangeSyntax) ?? false);
                return true;
            case ControlSyntax control:
                names.CheckAll([control.Value, control.Expected]);
                return true;
            case StratifySyntax stratify:
                names.Check(stratify.Value);
                names.CheckLaw(stratify.Law);
                return true;
            case ScoreSyntax score:
                model.Weighs = true;
                names.Check(score.Value);
                return true;
            case MatchSyntax match:
                names.CheckAll([match.Value, match.Observed]);
                return true;
            case ObserveSyntax observe:
                model.Weighs = true;
                names.Check(observe.Value);
                names.CheckLaw(observe.Law);
                return true;
            case IfSyntax branch:
                return CheckIf(branch);
            case ForSyntax loop:
                CheckLoop(loop.Values, loop.Body, loop);
                return true;
            case WhileSyntax loop:
                return CheckWhile(loop);
            case ReturnSyntax exit:
                names.Check(function is null ? throw NameMistakes.ReturnOutsideFunction(exit.Span) : exit.Value);
                return false;
            default:
                return loopDepth > 0 ? false : throw NameMistakes.OutsideLoop(statement.Span);
        }
    }

    private void CheckFunction(FunctionSyntax definition)
    {
        foreach (var parameter in definition.Parameters)
        {
            if (names.Scope.Find(parameter.Name) is not null)
            {
                throw NameMistakes.Duplicate(parameter, "a parameter");
            }

            names.Scope.Declare(parameter.Name, definition);
        }

        if (CheckBlock(definition.Body).Reachable)
        {
            throw NameMistakes.MissingReturn(definition.Name);
        }
    }

    private bool CheckWhile(WhileSyntax loop)
    {
        CheckLoop(loop.Condition, loop.Body, null);
        var alwaysHolds = loop.Condition is NumberSyntax { Value: not 0 }
            || (loop.Condition is NameSyntax { Name: "true" } && names.Find("true") is null);
        if (function is not null && alwaysHolds && !loop.Body.Breaks)
        {
            model.EndlessLoops.Add(loop);
        }

        return !model.EndlessLoops.Contains(loop);
    }

    private void CheckLoop(ExpressionSyntax head, BlockSyntax body, ForSyntax? counted)
    {
        names.Check(head);
        loopDepth++;
        CheckBlock(body, counted);
        loopDepth--;
    }

    private bool CheckIf(IfSyntax branch)
    {
        names.Check(branch.Condition);
        var ends = new[] { CheckBlock(branch.Then), CheckBlock(branch.Else) }.Where(end => end.Reachable).ToArray();
        model.Survivors[branch] = ends.Length == 0
            ? []
            : [.. ends[0].Declared.Where(ends[^1].Declared.Contains).Order(StringComparer.Ordinal)];
        Array.ForEach(model.Survivors[branch], name => names.Scope.Declare(name, branch));
        return ends.Length > 0;
    }

    private void CheckTarget(TargetSyntax target, StatementSyntax statement, bool mustExist)
    {
        if (mustExist && names.Find(target.Name.Name) is null)
        {
            throw target.Element is null || names.Expired.Contains(target.Name.Name)
                ? names.Unknown(target.Name)
                : NameMistakes.ArrayNotCreated(target.Name);
        }

        names.CheckAll(target.Element?.Indices ?? []);
        Assign(target.Name, statement);
    }

    private void Assign(NameSyntax name, StatementSyntax statement)
    {
        switch (names.Scope.Find(name.Name) ?? names.FindInput(name.Name))
        {
            case FunctionSyntax when names.IsCallback(name):
                throw NameMistakes.FunctionAsValue(name);
            case InputSyntax:
                throw statement is DrawSyntax ? NameMistakes.InputDrawn(name) : NameMistakes.InputAssigned(name);
            case ForSyntax:
                throw NameMistakes.CounterAssigned(name);
            case null:
                names.Scope.Declare(name.Name, statement);
                break;
        }
    }
}
