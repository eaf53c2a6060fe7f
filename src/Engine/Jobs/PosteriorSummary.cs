namespace Ulam.Engine.Jobs;

/// <summary>How a posterior was sampled. What does not apply to the sampler is 0, empty or NaN.</summary>
/// <param name="Sampler">As the result's <c>sampler</c> field spells it.</param>
internal sealed record PosteriorSummary(string Sampler)
{
    public int Chains { get; init; }

    public long Warmup { get; init; }

    /// <summary>Of each chain.</summary>
    public long Draws { get; init; }

    public long Thin { get; init; } = 1;

    /// <summary>One draw in this many is stored, and behind the intervals and the diagnostics.</summary>
    public long StoredStep { get; init; } = 1;

    public long Divergences { get; init; }

    /// <summary>For each chain, the mean chance that a proposal had of being accepted.</summary>
    public IReadOnlyList<double> Acceptance { get; init; } = [];

    /// <summary>The least bulk size of any output, or that of the importance weights.</summary>
    public double EffectiveSize { get; init; } = double.NaN;

    /// <summary>The largest of any output.</summary>
    public double RHat { get; init; } = double.NaN;

    public double LogEvidence { get; init; } = double.NaN;

    public double LogEvidenceError { get; init; } = double.NaN;

    /// <summary>Under tempering, the points that travelled from the prior to the posterior after warm-up; otherwise null.</summary>
    public long? RoundTrips { get; init; }

    /// <summary>The powers of the likelihood on the first chain's ladder, from 0 to 1.</summary>
    public IReadOnlyList<double> Powers { get; init; } = [];

    /// <summary>For each two neighbours among those, the mean chance of a swap.</summary>
    public IReadOnlyList<double> SwapRates { get; init; } = [];

    /// <summary>The samples that ABC accepted.</summary>
    public long Accepted { get; init; }

    /// <summary>The distance within which it accepted them.</summary>
    public double Tolerance { get; init; } = double.NaN;
}
