using Ulam.Language.Semantics;

namespace Ulam.Language.Evaluation;

/// <summary>Runs the part of a model that is the same in every sample, to find its faults before a job starts.</summary>
internal static class Rehearsal
{
    /// <summary>Keeps compiling quick. A fault that comes later is found by the first sample.</summary>
    private const long MaxSteps = 100_000;

    public static Fault? FindFault(Model model, CancellationToken cancellation)
    {
        var interpreter = new Interpreter(null, MaxSteps, cancellation);
        var fault = interpreter.Run(UniformPart(model.Body, model.Variation));
        return interpreter.Steps > MaxSteps ? null : fault;
    }

    private static Statement[] UniformPart(Statement[] statements, Variation variation) =>
        [.. statements.Select(statement => UniformPart(statement, variation)).OfType<Statement>()];

    private static Statement? UniformPart(Statement statement, Variation variation) => statement switch
    {
        Write write => variation.Varies(write.Target) ? null : write,
        Labelled loop when variation.RegionOf(loop.Label).IsDivergent => null,
        _ when statement.Expressions.Any(variation.Varies) => null,
        If branch => branch with { Then = UniformPart(branch.Then, variation), Else = UniformPart(branch.Else, variation) },
        Scope scope => scope with { Body = UniformPart(scope.Body, variation) },
        For loop => loop with { Body = UniformPart(loop.Body, variation) },
        While loop => loop with { Prelude = UniformPart(loop.Prelude, variation), Body = UniformPart(loop.Body, variation) },
        _ => statement,
    };
}
