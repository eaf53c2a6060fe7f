using Ulam.Language.Diagnostics;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>A model, split into what decides the posterior and what is simulated forward from each of its draws.</summary>
internal sealed class ModelParts
{
    private readonly HashSet<object> parameters;
    private readonly HashSet<object> predictive;

    /// <param name="model">Bound with its priors.</param>
    public ModelParts(Model model)
    {
        var flow = new DataFlow(model.Body);
        Variable[] weight = model.LogWeight is null ? [] : [model.LogWeight];
        (Model, Draws, parameters) = (model, flow.Draws, flow.Upstream(weight));

        // A check that serves only a prediction must not reject points, or predicting would change the posterior.
        var reported = model.Outputs.SelectMany(output => output.Variables).Concat(Draws.Select(draw => draw.Target));
        predictive = flow.Downstream(flow.Upstream(reported).Where(needed => !parameters.Contains(needed)));
        Density = flow.Slice([.. weight, .. flow.Checks.Where(check => !predictive.Contains(check))]);
    }

    public Model Model { get; }

    public IReadOnlyList<PriorDraw> Draws { get; }

    /// <summary>Whether its density raises the likelihood to a power that a sampler can set.</summary>
    public bool IsTempered { get; init; }

    /// <summary>The parameters, the weights and the checks that reject a point.</summary>
    public Statement[] Density { get; }

    public PriorDraw? ImproperParameter => Draws.FirstOrDefault(draw => !draw.Law.Distribution.IsProper && IsParameter(draw));

    public bool IsParameter(PriorDraw draw) => parameters.Contains(draw.Target);

    /// <summary>Whether a failure is a fault of the job, and not the rejection of a point.</summary>
    public bool IsPredictive(Require check) => predictive.Contains(check);

    /// <summary>A parameter that some samples draw and others do not.</summary>
    public PriorDraw? FirstRandomlyDrawn()
    {
        static bool IsRandom(Region? region) => region is { Parent: not null } && (region.IsDivergent || IsRandom(region.Parent));
        return Draws.FirstOrDefault(draw => IsParameter(draw) && IsRandom(Model.Variation.RegionOf(draw.Label).Parent));
    }

    /// <summary>
    /// The statements behind the outputs, with others in the place of each parameter's draw. Random indices are checked again, since
    /// the density may have rounded them otherwise.
    /// </summary>
    public Statement[] Prediction(Func<PriorDraw, Statement[]> replace)
    {
        Statement[] Given(PriorDraw draw) => IsParameter(draw) ? replace(draw) : [draw];
        var flow = new DataFlow(Rewriter.Replace(Model.Body, statement => statement is PriorDraw draw ? Given(draw) : null));
        var checks = flow.Checks.Where(
            check => predictive.Contains(check) || (check.Site.Code != FaultCode.BadArgument && Model.Variation.Varies(check.Subject)));
        return flow.Slice([.. Model.Outputs.SelectMany(output => output.Variables), .. checks]);
    }
}
