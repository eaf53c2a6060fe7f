using Ulam.Engine.Inference.Chains;
using Ulam.Engine.Inference.Importance;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference;

/// <summary>The posterior, by Markov chains or by importance sampling. The limits are in <see cref="InferenceLimits"/>.</summary>
internal sealed record InferenceOptions : MethodOptions
{
    public SamplerKind Sampler { get; init; }

    public int Chains { get; init; } = 4;

    public long Warmup { get; init; } = 1000;

    /// <summary>Of each chain or, with a target size, their cap. For the importance sampler, its samples.</summary>
    public long Draws { get; init; } = 1000;

    /// <summary>The iterations from one draw to the next.</summary>
    public long Thin { get; init; } = 1;

    /// <summary>Stop once every output's bulk effective size reaches it.</summary>
    public double? TargetSize { get; init; }

    public double TargetAcceptance { get; init; } = 0.8;

    /// <summary>Where the chains start, by the parameters' names.</summary>
    public IReadOnlyDictionary<string, Tensor> Start { get; init; } = new Dictionary<string, Tensor>();

    /// <summary>The doubles in a vector. No result depends on it.</summary>
    public int Width { get; init; } = Lanes.HardwareWidth;

    /// <summary>False for a chain that only serves another method, and reports no monitors.</summary>
    public bool IsJudged { get; init; } = true;

    public long StoredNumbers { get; init; } = InferenceLimits.StoredNumbers;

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

    /// <summary>How many draws a chain has after this many iterations.</summary>
    public long DrawsAfter(long iterations) => Math.Max(iterations - Warmup, 0) / Thin;

    public bool IsDraw(long iteration) => iteration >= Warmup && (iteration + 1 - Warmup) % Thin == 0;

    public long IterationsFor(long draws) => Warmup + (draws * Thin);
}
