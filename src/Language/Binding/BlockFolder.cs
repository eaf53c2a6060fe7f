using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Language.Text;

namespace Ulam.Language.Binding;

/// <summary>Runs, once for the job, a loop or a call that depends on known values alone, and puts its results in its place.</summary>
internal sealed class BlockFolder(Emitter emitter, Budget budget, long maxSteps)
{
    private long steps;

    /// <param name="span">Where it stands.</param>
    /// <param name="block">The loop or call.</param>
    /// <param name="firstLocal">The id of the first variable that it created.</param>
    /// <param name="entry">The known values, before it, of the older variables that it assigns.</param>
    /// <param name="result">A call's result.</param>
    public void EmitOrFold(SourceSpan span, Labelled block, int firstLocal, Dictionary<Variable, Constant> entry, Variable? result = null)
    {
        if (steps > maxSteps || !IsClosed(block, variable => variable.Id >= firstLocal || entry.ContainsKey(variable), []))
        {
            emitter.Emit(block);
            return;
        }

        Variable[] results = [.. entry.Keys, .. result is null ? Array.Empty<Variable>() : [result]];
        Budget.CheckSampleNumbers(new Variation([block], results), span);
        budget.Hold(span, results.Sum(variable => variable.Shape.Size - 1L));
        var interpreter = new Interpreter(null, maxSteps, budget.Cancellation) { Steps = steps };
        foreach (var (variable, value) in entry)
        {
            interpreter.Variables.Assign(variable, value);
        }

        var fault = interpreter.Run([block]);
        steps = interpreter.Steps;
        if (fault is not null)
        {
            emitter.Emit(emitter.IsCertain ? throw fault.InEverySample() : block);
            return;
        }

        foreach (var variable in results)
        {
            emitter.Assign(variable, interpreter.Variables.Freeze(variable));
        }
    }

    /// <summary>Whether it draws nothing, touches only variables that have values, and is left only at its end.</summary>
    private static bool IsClosed(Statement statement, Func<Variable, bool> hasValue, HashSet<Label> labels)
    {
        if (statement is Labelled labelled)
        {
            labels.Add(labelled.Label);
        }

        return statement switch
        {
            IDraw => false,
            Write write when !hasValue(write.Target) => false,
            Exit exit => labels.Contains(exit.Label),
            _ => statement.Expressions.All(expression => expression.Variables().All(hasValue))
                && statement.Blocks.All(block => block.All(inner => IsClosed(inner, hasValue, labels))),
        };
    }
}
