using Ulam.Engine.Inference.Tracing;
using Ulam.Language.Diagnostics;
using Ulam.Language.Evaluation;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Importance;

/// <summary>
/// A model whose samples are proposals. One that has an invalid argument, a bad index or a weight that is not finite ends there, with a
/// log weight of -inf and outputs that mean nothing.
/// </summary>
internal sealed class Proposals : ModelPass
{
    private readonly Label end = new();
    private readonly Variable logWeight;
    private readonly ModelParts parts;

    /// <param name="model">Bound for sampling, so that "via" counts.</param>
    public Proposals(Model model)
        : base(model)
    {
        (parts, logWeight) = (new ModelParts(model), model.LogWeight ?? Writer.NewVariable(Shape.Scalar));
        var reported = model.Outputs.SelectMany(output => output.Variables).ToHashSet();

        // An output need be finite only in a proposal that counts, which is known at the end.
        var last = model.Body.ToLookup(statement =>
            statement is Require { Site.Code: not FaultCode.BadArgument, Shown: [Read shown] } check && check.Domain == Domain.Finite
                && reported.Contains(shown.Variable));
        Statement[] body = [new Assign(logWeight, new Constant(0)), new Scope(end, [.. RewriteBlock([.. last[false]]), .. last[true]])];
        Model = (model with { LogWeight = logWeight }).WithBody(body, [logWeight, .. model.Matches.Select(match => match.Value)]);
    }

    /// <summary>Says why none of this many proposals counts, by the statement that rejects one of them.</summary>
    public Diagnostic Impossible(long count, UniformStream stream)
    {
        var weight = new Read(logWeight);
        var body = Replace(Source.Body, statement => statement is Weigh weigh
            ? [weigh, new Require(weight, Domain.Finite, new FaultSite(FaultCode.Impossible, weigh.Span, Unlikely), [weight])]
            : null);
        var fault = new Interpreter(stream, Source.MaxSteps, CancellationToken.None).Run(body);
        return new Diagnostic(
            FaultCode.Impossible,
            fault?.Locate(),
            $"none of {Mistake.Count(count)} proposals is possible: {fault?.Cause}",
            $"Check the data and the priors' ranges against this statement, propose nearer to the data with 'via', "
                + $"or use {Option("sampler", "auto")}.");
    }

    protected override Statement[] Rewrite(Statement statement) => statement switch
    {
        Weigh => [statement, .. RejectUnless(new Read(logWeight), Domain.Finite)],
        Require { Subject.Shape.Size: > 0 } check when !parts.IsPredictive(check) => RejectUnless(check.Subject, check.Domain),
        _ => base.Rewrite(statement),
    };

    private static Phrase Unlikely(double[] log, int element) =>
        log[0] is double.NegativeInfinity
            ? "this statement has probability 0"
            : $"this statement gives a log weight of {Mistake.Number(log[0])}";

    private Statement[] RejectUnless(Expression subject, Domain domain) =>
        Writer.Unless(subject, domain, new Assign(logWeight, new Constant(double.NegativeInfinity)), new Exit(end));
}
