using Ulam.Engine.Inference.Chains;
using Ulam.Engine.Inference.Importance;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Language.Binding;

namespace Ulam.Engine.Inference;

/// <summary>The posterior, by Markov chains or by importance sampling.</summary>
internal sealed record InferenceOptions : SamplingOptions
{
    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation)
    {
        var source = job.ParseModel();
        var parts = new ModelParts(source.BindWithPriors(job.Inputs, job.MaxSteps, cancellation))
        {
            IsTempered = Sampler == SamplerKind.Tempering,
        };
        WeightMistakes.RefuseMatch(parts.Model);
        if (parts.Draws.FirstOrDefault(draw => !draw.Law.Distribution.IsProper && !parts.IsParameter(draw)) is { } improper)
        {
            throw InferenceMistakes.Improper(improper);
        }

        if (parts is { IsTempered: true, ImproperParameter: { } untempered })
        {
            throw InferenceMistakes.CannotTemper(untempered);
        }

        if (Sampler is not (SamplerKind.Independence or SamplerKind.Importance))
        {
            return new MarkovMethod(job, this, parts, cancellation);
        }

        if (parts.Draws.FirstOrDefault(draw => !draw.Law.Distribution.IsProper && !draw.Prior.HasProposal) is { } flat)
        {
            throw InferenceMistakes.Unproposable(flat, Sampler.Name());
        }

        var proposals = Start.Count == 0
            ? new Proposals(source.Bind(job.Inputs, job.MaxSteps, cancellation))
            : throw InferenceMistakes.StartUnused(Sampler.Name());
        if (Sampler == SamplerKind.Importance)
        {
            return new ImportanceMethod(job, this, proposals);
        }

        return parts.FirstRandomlyDrawn() is { } varying
            ? throw InferenceMistakes.RandomlyDrawn(varying)
            : new IndependenceMethod(job, this, proposals);
    }
}
