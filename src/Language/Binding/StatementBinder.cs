using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language.Binding;

internal sealed class StatementBinder(Binder binder, Emitter emitter)
{
    /// <summary>Binds a block in the current scope, and says whether its end can be reached.</summary>
    public bool BindAll(BlockSyntax block) => block.Statements.All(Bind);

    /// <summary>Whether the next statement can be reached.</summary>
    public bool Bind(StatementSyntax statement)
    {
        binder.Budget.Spend(statement.Span);
        emitter.IsCertain &= binder.Frame.Result is null;
        switch (statement)
        {
            case AssignmentSyntax assignment:
                BindAssignment(assignment);
                return true;
            case DrawSyntax draw:
                binder.Draws.Bind(draw);
                return true;
            case ScoreSyntax score:
                binder.Weights.Bind(score);
                return true;
            case MatchSyntax match:
                binder.Weights.Bind(match);
                return true;
            case ObserveSyntax observe:
                binder.Weights.Bind(observe);
                return true;
            case ControlSyntax control:
                binder.Auxiliaries.Bind(control);
                return true;
            case StratifySyntax stratify:
                binder.Auxiliaries.Bind(stratify);
                return true;
            case IfSyntax branch:
                return BindIf(branch);
            case ForSyntax loop:
                binder.Loops.Bind(loop);
                return true;
            case WhileSyntax loop:
                binder.Loops.Bind(loop);
                return !binder.Declarations.EndlessLoops.Contains(loop);
            case BreakSyntax or ContinueSyntax:
                emitter.Emit(new Exit(statement is BreakSyntax ? binder.Frame.Loop! : binder.Frame.Step!));
                return false;
            case ReturnSyntax exit:
                binder.Inliner.BindReturn(exit);
                return false;
            default:
                return true;
        }
    }

    /// <summary>The variable of this name, which is created if there is none.</summary>
    public Variable Declare(NameSyntax name, Shape shape)
    {
        if (binder.Frame.Names.Find(name.Name) is { } existing)
        {
            return existing.Shape == shape ? existing : throw ShapeMistakes.Reshaped(name, existing.Shape, shape);
        }

        var variable = emitter.NewVariable(name.Span, shape);
        variable.Name = name.Name;
        binder.Frame.Names.Declare(name.Name, variable);
        return variable;
    }

    public void Assign(NameSyntax name, Expression value) => emitter.Assign(Declare(name, value.Shape), value);

    /// <summary>Binds a block that may not run. What it changes is unknown afterwards, once the caller forgets it.</summary>
    public Branch BindBranch(SourceSpan head, Func<bool> bind)
    {
        var frame = binder.Frame;
        var reachable = false;
        Statement[] body = [];
        Dictionary<string, Variable> declared = [];
        binder.Budget.Descend(head);
        frame.OpenConditions++;
        var changed = emitter.Known.Tentatively(
            () => body = emitter.Collect(() => declared = frame.Names.Within(() => reachable = bind())));
        emitter.Gaps.Forget(changed);
        frame.OpenConditions--;
        binder.Budget.Ascend();
        return new Branch(body, reachable, declared, changed);
    }

    private void BindAssignment(AssignmentSyntax assignment)
    {
        var (name, element) = assignment.Target;
        var (span, symbol) = (assignment.Operator.Span, assignment.Operator.Text[..^1]);
        if (element is null)
        {
            var whole = binder.Expressions.Bind(assignment.Value);
            whole = symbol == "" ? whole : binder.Expressions.Operate(span, symbol, binder.Expressions.Bind(name), whole);
            Assign(name, whole);
            return;
        }

        var target = binder.Frame.Names.Find(name.Name)!;
        var positions = binder.Indices.BindPositions(element, target.Shape);
        var value = binder.Expressions.Bind(assignment.Value);
        if (!value.Shape.IsScalar && value.Shape != positions.Shape)
        {
            throw ShapeMistakes.PartMismatch(element.Span, positions.Shape, value.Shape);
        }

        if (symbol != "")
        {
            positions = emitter.Simplify(element.Span, positions);
            value = binder.Expressions.Operate(span, symbol, emitter.Gather(element.Span, emitter.Read(target), positions), value);
        }

        emitter.Scatter(element.Span, target, positions, value);
    }

    private bool BindIf(IfSyntax branch)
    {
        var condition = binder.Expressions.BindCondition(branch.Condition);
        var names = binder.Frame.Names;
        var survivors = binder.Declarations.Survivors[branch];
        if (condition is Constant known)
        {
            var reachable = false;
            binder.Budget.Descend(branch.Span);
            var declared = names.Within(() => reachable = BindAll(known.Number != 0 ? branch.Then : branch.Else));
            binder.Budget.Ascend();
            Array.ForEach(reachable ? survivors : [], name => names.Declare(name, declared[name]));
            return reachable;
        }

        Branch then = BindBranch(branch.Span, () => BindAll(branch.Then)), otherwise = BindBranch(branch.Span, () => BindAll(branch.Else));
        emitter.Known.Forget(then.Changed.Concat(otherwise.Changed));
        List<Statement> joins = [];
        foreach (var name in then.IsReachable || otherwise.IsReachable ? survivors : [])
        {
            var variable = (then.IsReachable ? then : otherwise).Declared[name];
            names.Declare(name, variable);
            if (then.IsReachable && otherwise.IsReachable)
            {
                var twin = otherwise.Declared[name];
                joins.Add(twin.Shape == variable.Shape
                    ? new Assign(variable, new Read(twin))
                    : throw ShapeMistakes.Reshaped(new NameSyntax(twin.Origin, name), variable.Shape, twin.Shape));
            }
        }

        emitter.Emit(new If(condition, then.Body, [.. otherwise.Body, .. joins]));
        return then.IsReachable || otherwise.IsReachable;
    }
}

/// <summary>A bound block: whether its end can be reached, the names that it introduced and the variables that it set.</summary>
internal sealed record Branch(Statement[] Body, bool IsReachable, Dictionary<string, Variable> Declared, HashSet<Variable> Changed);
