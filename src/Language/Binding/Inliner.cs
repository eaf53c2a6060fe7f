using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Binding;

/// <summary>Binds a function's body anew at each call, with that call's shapes and known values.</summary>
internal sealed class Inliner(Binder binder, Emitter emitter)
{
    public FunctionSyntax? Find(NameSyntax name) =>
        binder.Frame.Callbacks.GetValueOrDefault(name.Name) ?? binder.Declarations.FindFunction(name);

    public Expression Inline(CallSyntax call, FunctionSyntax function)
    {
        var given = function.Parameters.Zip(ArgumentMatcher.Match(call, function))
            .ToLookup(pair => function.Callbacks.Contains(pair.First.Name));
        Expression[] arguments = [.. given[false].Select(pair => binder.Expressions.Bind(pair.Second))];
        var callbacks = given[true].ToDictionary(pair => pair.First.Name, pair => Find((NameSyntax)pair.Second)!);
        return Inline(call.Span, function, arguments, callbacks);
    }

    public Expression Inline(
        SourceSpan span, FunctionSyntax function, Expression[] arguments, Dictionary<string, FunctionSyntax>? callbacks = null)
    {
        var isOutermost = emitter.Call is null;
        try
        {
            return BindBody(span, function, arguments, callbacks ?? []);
        }
        catch (ModelException mistake) when (isOutermost && mistake is { Span: { Caller: null } place, Diagnostic: var report })
        {
            // The emitter is still in the call that threw. Throwing anew at every level would pile up on the stack.
            var reached = emitter.Place(place);
            throw new ModelException(report with { Location = reached.Locate() }) { Span = reached };
        }
    }

    public void BindReturn(ReturnSyntax exit)
    {
        var frame = binder.Frame;
        var value = binder.Expressions.Bind(exit.Value);
        if (frame is { OpenConditions: 0, Result: null })
        {
            frame.SoleResult = value;
            return;
        }

        frame.Result ??= emitter.NewVariable(exit.Span, value.Shape);
        if (frame.Result.Shape != value.Shape)
        {
            throw ShapeMistakes.ReturnsDiffer(exit.Value.Span, frame.Result.Shape, value.Shape);
        }

        emitter.Assign(frame.Result, value);
        emitter.Emit(new Exit(frame.End));
    }

    private Expression BindBody(
        SourceSpan span, FunctionSyntax function, Expression[] arguments, Dictionary<string, FunctionSyntax> callbacks)
    {
        var (caller, frame, firstLocal) = (binder.Frame, new Frame { IsCall = true, Callbacks = callbacks }, emitter.Variables.Count);
        var outer = emitter.Call;
        (binder.Frame, emitter.Call) = (frame, new CallSite(emitter.Place(span)));
        var body = emitter.Collect(
            () =>
            {
                var values = function.Parameters.Where(name => !function.Callbacks.Contains(name.Name));
                foreach (var (parameter, argument) in values.Zip(arguments))
                {
                    Pass(parameter, argument, function.Body.AssignedNames.Contains(parameter.Name));
                }

                binder.Statements.BindAll(function.Body);
            },
            certain: true);
        (binder.Frame, emitter.Call) = (caller, outer);
        if (frame.Result is not { } result)
        {
            // With no result at all, the call never ends, and the step limit will say so.
            emitter.Emit(body);
            return frame.SoleResult ?? emitter.Store(span, new Constant(double.NaN));
        }

        emitter.Known[result] = null;
        binder.Folder.EmitOrFold(span, new Scope(frame.End, body), firstLocal, [], result);
        return emitter.Read(result);
    }

    /// <summary>Arguments are values, but one that the body never changes needs no copy.</summary>
    private void Pass(NameSyntax parameter, Expression argument, bool isAssigned)
    {
        if (argument is Read read && !isAssigned)
        {
            binder.Frame.Names.Declare(parameter.Name, read.Variable);
        }
        else
        {
            emitter.Assign(binder.Statements.Declare(parameter, argument.Shape), argument);
        }
    }
}
