using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Binding;

/// <summary>Binds a function's body anew at each call, with that call's shapes and known values.</summary>
internal sealed class Inliner(Binder binder, Emitter emitter)
{
    public Expression Inline(CallSyntax call, FunctionSyntax function) =>
        Inline(call.Span, function, Array.ConvertAll(ArgumentMatcher.Match(call, function), binder.Expressions.Bind));

    public Expression Inline(SourceSpan span, FunctionSyntax function, Expression[] arguments)
    {
        var (caller, frame, firstLocal) = (binder.Frame, new Frame { IsCall = true }, emitter.VariableCount);
        binder.Frame = frame;
        var body = emitter.Collect(
            () =>
            {
                foreach (var (parameter, argument) in function.Parameters.Zip(arguments))
                {
                    Pass(parameter, argument, function.Body.AssignedNames.Contains(parameter.Name));
                }

                binder.Statements.BindAll(function.Body);
            },
            certain: true);
        binder.Frame = caller;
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

    public void BindReturn(ReturnSyntax exit)
    {
        var frame = binder.Frame;
        var value = binder.Expressions.Bind(exit.Value);
        if (frame is { OpenConditions: 0, Result: null })
        {
            frame.SoleResult = value;
            return;
        }

        var result = frame.Result ??= emitter.NewVariable(exit.Span, value.Shape);
        emitter.Assign(result, result.Shape == value.Shape ? value : throw ShapeMistakes.ReturnsDiffer(exit.Value.Span, result.Shape, value.Shape));
        emitter.Emit(new Exit(frame.End));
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
