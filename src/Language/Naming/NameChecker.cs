using Ulam.Language.Binding;
using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Naming;

/// <summary>
/// Checks the names and the placement of statements in one function, or at the top level. It needs no input values, and sees the
/// branches that the binder will skip.
/// </summary>
internal sealed class NameChecker
{
    private readonly Declarations model;
    private readonly SourceFile file;
    private readonly FunctionSyntax? function;
    private readonly CallGraph calls;
    private readonly NameScope<StatementSyntax> scope = new();
    private readonly HashSet<string> expired = [];
    private StatementSyntax? current;
    private int blockDepth;
    private int loopDepth;

    private NameChecker(Declarations model, SourceFile file, FunctionSyntax? function, CallGraph calls) =>
        (this.model, this.file, this.function, this.calls) = (model, file, function, calls);

    private bool IsUsedFile => file != model.Files[^1];

    public static void Check(Declarations model)
    {
        // Files use one another in no circle, so recursion lies within one.
        foreach (var file in model.Files)
        {
            var checker = new NameChecker(model, file, null, new CallGraph());
            checker.CheckStatements(checker.IsUsedFile ? new BlockSyntax([.. file.Body.Statements.OfType<FunctionSyntax>()]) : file.Body);
            checker.calls.RefuseRecursion();
        }
    }

    /// <summary>Whether the block's end can be reached.</summary>
    private bool CheckStatements(BlockSyntax block)
    {
        var reachable = true;
        foreach (var statement in block.Statements)
        {
            reachable &= Check(current = statement);
        }

        return reachable;
    }

    private (bool Reachable, HashSet<string> Declared) CheckBlock(BlockSyntax block, ForSyntax? loop = null)
    {
        var reachable = false;
        blockDepth++;
        var declared = scope.Within(() =>
        {
            if (loop is not null)
            {
                scope.Declare(loop.Counter.Name, loop);
            }

            reachable = CheckStatements(block);
        });
        blockDepth--;
        expired.UnionWith(declared.Keys);
        return (reachable, [.. declared.Keys]);
    }

    private bool Check(StatementSyntax statement)
    {
        switch (statement)
        {
            case InputSyntax or OutputSyntax or FunctionSyntax when blockDepth > 0:
                throw NameMistakes.TopLevelOnly(statement.Span, statement is InputSyntax ? "input" : statement is OutputSyntax ? "output" : "fn");
            case UseSyntax:
                return blockDepth == 0 ? true : throw NameMistakes.TopLevelOnly(statement.Span, "use");
            case InputSyntax input:
                Check(input.Default);
                scope.Declare(input.Name.Name, input);
                return true;
            case OutputSyntax output:
                Check(output.Value ?? output.Name);
                if (output.Value is not null)
                {
                    Assign(output.Name, output);
                }

                Check(output.When);
                Check(output.Per);
                return true;
            case FunctionSyntax definition:
                new NameChecker(model, file, definition, calls).CheckFunction(definition);
                return true;
            case AssignmentSyntax assignment:
                Check(assignment.Value);
                CheckTarget(assignment.Target, assignment, mustExist: assignment.Operator.Text != "=" || assignment.Target.Element is not null);
                return true;
            case DrawSyntax draw:
                CheckLaw(draw.Law);
                if (draw.Proposal is not null)
                {
                    CheckLaw(draw.Proposal);
                }

                CheckTarget(draw.Target, draw, mustExist: draw.Target.Element?.Indices.Any(index => index is not RangeSyntax) ?? false);
                return true;
            case ControlSyntax or StratifySyntax when blockDepth > 0:
                throw NameMistakes.TopLevelOnly(statement.Span, statement is ControlSyntax ? "control" : "stratify");
            case ControlSyntax control:
                CheckAll([control.Value, control.Expected]);
                return true;
            case StratifySyntax stratify:
                Check(stratify.Value);
                CheckLaw(stratify.Law);
                return true;
            case ScoreSyntax score:
                model.Weighs = true;
                Check(score.Value);
                return true;
            case MatchSyntax match:
                CheckAll([match.Value, match.Observed]);
                return blockDepth == 0 ? true : throw NameMistakes.TopLevelOnly(match.Span, "match");
            case ObserveSyntax observe:
                model.Weighs = true;
                Check(observe.Value);
                CheckLaw(observe.Law);
                return true;
            case IfSyntax branch:
                return CheckIf(branch);
            case ForSyntax loop:
                return CheckLoop(loop.Values, loop.Body, loop);
            case WhileSyntax loop:
                return CheckLoop(loop.Condition, loop.Body, null) && (function is null || !loop.IsEndless);
            case ReturnSyntax exit:
                Check(function is null ? throw NameMistakes.ReturnOutsideFunction(exit.Span) : exit.Value);
                return false;
            default:
                return loopDepth > 0 ? false : throw NameMistakes.BreakOutsideLoop(statement.Span);
        }
    }

    private void CheckFunction(FunctionSyntax definition)
    {
        foreach (var parameter in definition.Parameters)
        {
            scope.Declare(scope.Find(parameter.Name) is null ? parameter.Name : throw NameMistakes.Duplicate(parameter, "a parameter"), definition);
        }

        if (CheckBlock(definition.Body).Reachable)
        {
            throw NameMistakes.MissingReturn(definition.Name);
        }
    }

    private bool CheckLoop(ExpressionSyntax head, BlockSyntax body, ForSyntax? counted)
    {
        Check(head);
        loopDepth++;
        CheckBlock(body, counted);
        loopDepth--;
        return true;
    }

    private bool CheckIf(IfSyntax branch)
    {
        Check(branch.Condition);
        var ends = new[] { CheckBlock(branch.Then), CheckBlock(branch.Else) }.Where(end => end.Reachable).ToArray();
        model.Survivors[branch] = ends.Length == 0 ? [] : [.. ends[0].Declared.Where(ends[^1].Declared.Contains).Order(StringComparer.Ordinal)];
        Array.ForEach(model.Survivors[branch], name => scope.Declare(name, branch));
        return ends.Length > 0;
    }

    private void CheckTarget(TargetSyntax target, StatementSyntax statement, bool mustExist)
    {
        if (mustExist && Find(target.Name.Name) is null)
        {
            throw target.Element is null || expired.Contains(target.Name.Name) ? Unknown(target.Name) : NameMistakes.ArrayNotCreated(target.Name);
        }

        CheckAll(target.Element?.Indices ?? []);
        Assign(target.Name, statement);
    }

    private void Assign(NameSyntax name, StatementSyntax statement)
    {
        switch (scope.Find(name.Name) ?? FindInput(name.Name))
        {
            case FunctionSyntax when IsCallback(name):
                throw NameMistakes.FunctionAsValue(name);
            case InputSyntax:
                throw statement is DrawSyntax ? LawMistakes.InputDrawn(name) : NameMistakes.InputAssigned(name);
            case ForSyntax:
                throw NameMistakes.CounterAssigned(name);
            case null:
                scope.Declare(name.Name, statement);
                break;
        }
    }

    private StatementSyntax? Find(string name) => scope.Find(name) ?? (function is null ? null : FindInput(name));

    /// <summary>A used file cannot know the model's inputs, so its variables may take their names.</summary>
    private InputSyntax? FindInput(string name) =>
        file.IsModule || (IsUsedFile && function!.Body.AssignedNames.Contains(name)) ? null : model.Inputs.GetValueOrDefault(name);

    private bool IsCallback(NameSyntax name) => function?.Callbacks.Contains(name.Name) ?? false;

    private void CheckAll(IEnumerable<ExpressionSyntax?> expressions)
    {
        foreach (var expression in expressions)
        {
            Check(expression);
        }
    }

    private void Check(ExpressionSyntax? expression)
    {
        switch (expression)
        {
            case NameSyntax name when IsCallback(name):
                throw NameMistakes.FunctionAsValue(name);
            case NameSyntax name when current is InputSyntax && Find(name.Name) is not (null or InputSyntax):
                throw NameMistakes.NotAnEarlierInput(name);
            case NameSyntax name when Find(name.Name) is null && !Builtins.Constants.ContainsKey(name.Name):
                throw Unknown(name);
            case LawSyntax law:
                throw LawMistakes.BoundsOutOfPlace(law.Span);
            case CallSyntax call:
                CheckCall(call);
                break;
            case not null:
                CheckAll(expression.Parts);
                break;
        }
    }

    private ModelException Unknown(NameSyntax name)
    {
        var text = name.Name;
        var assignedAtTop = file.Body.AssignedNames.Contains(text);
        return expired.Contains(text) ? NameMistakes.OutOfScope(name)
            : IsUsedFile && file.Body.Statements.Any(other => other is InputSyntax input && input.Name.Name == text)
                ? UseMistakes.ForeignInput(name)
            : function is not null && assignedAtTop ? NameMistakes.HiddenFromFunction(name)
            : assignedAtTop || model.Inputs.ContainsKey(text) || function?.Body.AssignedNames.Contains(text) == true ? NameMistakes.NotYetAssigned(name)
            : file.Find(name) is not null ? NameMistakes.FunctionAsValue(name)
            : NameMistakes.UnknownVariable(name, [.. scope.Names, .. model.Inputs.Keys, .. Builtins.Constants.Keys]);
    }

    private void CheckCall(CallSyntax call)
    {
        var name = call.Callee.Name;
        if (IsCallback(call.Callee))
        {
            CheckAll(call.Parts);
            return;
        }

        if (file.Find(call.Callee) is { } callee)
        {
            CheckArguments(call, callee);
            return;
        }

        if (Builtins.Functions.TryGetValue(name, out var builtin))
        {
            builtin.CheckArguments(call);
            if (LawFunctionBinder.LawOf(call, model) is { } law)
            {
                CheckLaw(law);
                CheckAll(call.Parts.Skip(1));
                return;
            }
        }
        else
        {
            throw DistributionCatalogue.ByName.ContainsKey(name) ? NameMistakes.DistributionAsValue(call, current)
                : Find(name) is not null ? NameMistakes.VariableCalled(call.Callee)
                : NameMistakes.UnknownFunction(call.Callee, [.. file.FunctionNames, .. Builtins.Functions.Keys]);
        }

        CheckAll(call.Parts);
    }

    private void CheckArguments(CallSyntax call, FunctionSyntax callee)
    {
        calls.Add(function?.Name.Name ?? "", call.Callee);
        foreach (var (parameter, argument) in callee.Parameters.Zip(ArgumentMatcher.Match(call, callee)))
        {
            if (!callee.Callbacks.Contains(parameter.Name))
            {
                Check(argument);
            }
            else if (argument is not NameSyntax passed || (!IsCallback(passed) && file.Find(passed) is not { Callbacks.Count: 0 }))
            {
                throw UseMistakes.NotAFunction(argument, parameter);
            }
            else if (!IsCallback(passed))
            {
                calls.Add(function?.Name.Name ?? "", passed);
            }
        }
    }

    private void CheckLaw(LawSyntax law)
    {
        var (call, name) = (law.Call, law.Call.Callee.Name);
        if (!DistributionCatalogue.ByName.TryGetValue(name, out var distribution))
        {
            throw file.Find(call.Callee) is not null || (Builtins.Functions.ContainsKey(name) && name != "exp")
                ? NameMistakes.FunctionAsDistribution(call.Callee)
                : NameMistakes.UnknownDistribution(call.Callee, DistributionCatalogue.ByName.Keys);
        }

        var (signature, arguments) = ArgumentMatcher.Match(call, distribution);
        foreach (var (parameter, argument) in signature.Parameters.Zip(arguments))
        {
            if (parameter.Kind != ParameterKind.Function)
            {
                Check(argument);
            }
            else if (argument is NameSyntax callee && !IsCallback(callee)
                && file.Find(callee) is { Parameters.Count: 1, Callbacks.Count: 0 })
            {
                calls.Add(function?.Name.Name ?? "", callee);
            }
            else
            {
                throw LawMistakes.NotAFunction(argument!.Span, name);
            }
        }

        Check(law.Bounds);
    }
}
