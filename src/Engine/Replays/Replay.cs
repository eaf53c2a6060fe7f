using Ulam.Language.Diagnostics;
using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Replays;

/// <param name="Variables">The top-level variables when the sample ended; at a fault, those of the blocks around it too.</param>
/// <param name="Fault">Null if it ran to its end.</param>
internal sealed record ReplayResult(IReadOnlyList<(string Name, Tensor Value)> Variables, Diagnostic? Fault);

internal static class Replay
{
    /// <summary>Runs one sample alone, to the same bits that it has in a job.</summary>
    public static ReplayResult Run(Model model, Generator generator, long sample, CancellationToken cancellation)
    {
        var interpreter = Interpreter.ForSample(model, generator, sample, cancellation);
        var fault = interpreter.Run(model.Body);
        (string, Tensor)[] variables =
        [
            .. model.TopLevel.Concat(fault is null ? [] : FaultScope.Of(model, fault.Span))
                .Select(named => (named.Name, Value: interpreter.Variables.Find(named.Variable)!))
                .Where(named => named.Value is not null)
                .DistinctBy(named => named.Name),
        ];
        return new ReplayResult(variables, fault?.In(new FaultySample(SampleKind.Sample, sample)));
    }
}
