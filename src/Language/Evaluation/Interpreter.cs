using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics.Generators;

namespace Ulam.Language.Evaluation;

/// <summary>
/// Runs one sample, one number at a time. It defines what a model means: it computes fixed values while a model is bound, replays
/// samples, and is the oracle that the block executor must match to the bit.
/// </summary>
/// <param name="stream">Null for statements without draws.</param>
/// <param name="maxSteps">The loop steps that may be taken in all.</param>
/// <param name="cancellation">Seen at every statement.</param>
internal sealed class Interpreter(UniformStream? stream, long maxSteps, CancellationToken cancellation)
{
    private readonly VariableStore store = new(cancellation);
    private readonly List<(SourceSpan Head, long Steps)> loops = [];

    public VariableStore Variables => store;

    public long Steps { get; set; }

    /// <summary>Ready to run the model's body for one sample.</summary>
    public static Interpreter ForSample(Model model, Generator generator, long sample, CancellationToken cancellation)
    {
        var interpreter = new Interpreter(generator.Substream(sample), model.MaxSteps, cancellation);
        if (model.Scheme?.SampleNumber is { } number)
        {
            interpreter.Variables.Set(number, [SchemeVariables.NumberOf(sample)]);
        }

        return interpreter;
    }

    /// <summary>Null if the statements ran to their end.</summary>
    public Fault? Run(Statement[] statements)
    {
        try
        {
            Execute(statements);
            return null;
        }
        catch (FaultException exception)
        {
            return exception.Fault;
        }
    }

    /// <summary>Gives the label of an exit that is on its way out.</summary>
    private Label? Execute(Statement[] statements)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var statement in statements)
        {
            if (Execute(statement) is { } exit && exit != (statement as Labelled)?.Label)
            {
                return exit;
            }
        }

        return null;
    }

    private Label? Execute(Statement statement)
    {
        switch (statement)
        {
            case Assign assign:
                store.Assign(assign.Target, assign.Value);
                return null;
            case Scatter scatter:
                store.Scatter(scatter.Target, scatter.Positions, scatter.Value);
                return null;
            case Draw draw:
                Execute(draw);
                return null;
            case Compute compute:
                store.Compute(compute);
                return null;
            case Require require:
                return store.Check(require) is { } fault ? throw new FaultException(fault) : null;
            case If branch:
                return Execute(store.Evaluate(branch.Condition) != 0 ? branch.Then : branch.Else);
            case Scope scope:
                return Execute(scope.Body);
            case While loop:
                return Repeat(loop.Head, loop.Body, _ => Execute(loop.Prelude) is null && store.Evaluate(loop.Condition) != 0);
            case For loop:
                double first = store.Evaluate(loop.First), last = store.Evaluate(loop.Last);
                return Repeat(loop.Head, loop.Body, step =>
                {
                    store.Writable(loop.Counter)[0] = first + step;
                    return first + step <= last;
                });
            default:
                return ((Exit)statement).Label;
        }
    }

    private void Execute(Draw draw)
    {
        var source = stream ?? throw new InvalidOperationException("A draw needs a stream.");
        Span<double> arguments = stackalloc double[draw.Arguments.Length];
        var target = store.Writable(draw.Target);
        for (var element = 0; element < target.Length; element++)
        {
            for (var i = 0; i < arguments.Length; i++)
            {
                arguments[i] = store.Evaluate(draw.Arguments[i], element);
            }

            target[element] = draw.Sampler.Draw(source, arguments);
            if (!double.IsFinite(target[element]))
            {
                store.Origins[draw.Target] = new(draw.Law.Span, target[element]);
            }
        }
    }

    private Label? Repeat(SourceSpan head, Statement[] body, Func<long, bool> goesOn)
    {
        loops.Add((head, 0));
        Label? exit = null;
        for (long step = 0; exit is null && goesOn(step); step++)
        {
            loops[^1] = (head, step + 1);
            if (++Steps > maxSteps)
            {
                // The loop that has gone round most is the likeliest to be endless.
                throw new FaultException(Faults.TooManySteps(loops.MaxBy(loop => loop.Steps).Head, maxSteps));
            }

            exit = Execute(body);
        }

        loops.RemoveAt(loops.Count - 1);
        return exit;
    }

    private sealed class FaultException(Fault fault) : Exception(fault.Message)
    {
        public Fault Fault => fault;
    }
}
