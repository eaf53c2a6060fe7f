using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

internal sealed class LoopBinder(Binder binder, Emitter emitter)
{
    public void Bind(ForSyntax loop)
    {
        Expression first = new Constant(1), last;
        Expression? values = null;
        if (loop.Values is RangeSyntax range)
        {
            (first, last) = binder.Indices.BindBounds(range);
            last = emitter.Map(range.Span, Arithmetic.Add, last, new Constant(IndexBinder.RangeSlack));
            (first, last) = (ReadOnce(range.First.Span, first, Domain.Finite), ReadOnce(range.Last.Span, last, Domain.AnyNumber));
        }
        else
        {
            values = binder.Expressions.Bind(loop.Values);
            if (!values.Shape.IsVector)
            {
                throw ShapeMistakes.NotIterable(loop.Values.Span, values.Shape);
            }

            values = values is Constant ? values : emitter.Store(loop.Values.Span, values);
            last = new Constant(values.Shape.Size);
        }

        if ((first as Constant)?.Number > (last as Constant)?.Number)
        {
            return;
        }

        BindLoop(loop.Span, loop.Body, label =>
        {
            var counter = emitter.NewVariable(loop.Counter.Span, Shape.Scalar);
            var body = binder.Statements.BindBranch(loop.Span, () =>
            {
                var item = values is null
                    ? counter
                    : emitter.Store(loop.Counter.Span, emitter.Gather(loop.Span, values, new Read(counter))).Variable;
                item.Name = loop.Counter.Name;
                binder.Frame.Names.Declare(item.Name, item);
                return BindStep(loop.Body);
            });
            return new For(label, emitter.Place(loop.Span), counter, first, last, body.Body);
        });
    }

    public void Bind(WhileSyntax loop) => BindLoop(loop.Span, loop.Body, label =>
    {
        Expression condition = new Constant(0);
        var prelude = emitter.Collect(() => condition = binder.Expressions.BindCondition(loop.Condition));
        var body = binder.Statements.BindBranch(loop.Span, () => condition is Constant { Number: 0 } || BindStep(loop.Body));
        return new While(label, emitter.Place(loop.Span), prelude, condition, body.Body);
    });

    private bool BindStep(BlockSyntax body)
    {
        if (!body.Continues)
        {
            return binder.Statements.BindAll(body);
        }

        var (frame, outer) = (binder.Frame, binder.Frame.Step);
        frame.Step = new Label();
        emitter.Emit(new Scope(frame.Step, emitter.Collect(() => binder.Statements.BindAll(body))));
        frame.Step = outer;
        return true;
    }

    private Expression ReadOnce(SourceSpan span, Expression bound, Domain domain) =>
        emitter.Checked(bound is Constant ? bound : emitter.Store(span, bound), domain, Faults.BadBound(span, domain));

    private void BindLoop(SourceSpan head, BlockSyntax body, Func<Label, Labelled> bind)
    {
        var frame = binder.Frame;
        var assigned = body.AssignedNames.Select(frame.Names.Find).OfType<Variable>().ToArray();
        binder.Budget.Spend(head, body.AssignedNames.Count / 8);
        var entry = emitter.Known.Forget(assigned);
        emitter.Gaps.Forget(assigned);
        var (firstLocal, outer) = (emitter.Variables.Count, frame.Loop);
        frame.Loop = new Label();
        var loop = bind(frame.Loop);
        frame.Loop = outer;
        binder.Folder.EmitOrFold(head, loop, firstLocal, entry);
    }
}
