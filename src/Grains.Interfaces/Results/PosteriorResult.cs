namespace Ulam;

/// <summary>How a posterior was sampled. What does not apply to the sampler is 0, empty or NaN.</summary>
[GenerateSerializer, Immutable, Alias("ulam.posterior-result")]
public sealed record PosteriorResult
{
    /// <summary>The sampler that ran, as <c>nuts</c> or <c>nuts+gibbs</c>.</summary>
    [Id(0)]
    public required string Sampler { get; init; }

    /// <summary>How many chains there are.</summary>
    [Id(1)]
    public int Chains { get; init; }

    /// <summary>Each chain's iterations of warm-up.</summary>
    [Id(2)]
    public long Warmup { get; init; }

    /// <summary>Each chain's draws.</summary>
    [Id(3)]
    public long Draws { get; init; }

    /// <summary>The iterations from one draw to the next.</summary>
    [Id(4)]
    public long Thin { get; init; }

    /// <summary>One draw in this many is stored, and behind the intervals and the diagnostics.</summary>
    [Id(5)]
    public long StoredStep { get; init; }

    /// <summary>The trajectories after warm-up whose energy error passed 1,000.</summary>
    [Id(6)]
    public long Divergences { get; init; }

    /// <summary>For each chain, the mean chance that a proposal had of being accepted.</summary>
    [Id(7)]
    public IReadOnlyList<double> Acceptance { get; init; } = [];

    /// <summary>The least bulk effective sample size of any output, or that of the importance weights.</summary>
    [Id(8)]
    public double EffectiveSize { get; init; }

    /// <summary>The largest R-hat of any output.</summary>
    [Id(9)]
    public double RHat { get; init; }

    /// <summary>The log of the marginal likelihood, from importance sampling or tempering.</summary>
    [Id(10)]
    public double LogEvidence { get; init; }

    /// <summary>Its standard error.</summary>
    [Id(11)]
    public double LogEvidenceError { get; init; }

    /// <summary>Under tempering, the points that travelled from the prior to the posterior after warm-up.</summary>
    [Id(12)]
    public long RoundTrips { get; init; }

    /// <summary>Under tempering, the powers of the likelihood on the first chain's ladder, from 0 to 1; otherwise null.</summary>
    [Id(13)]
    public IReadOnlyList<double>? Powers { get; init; }

    /// <summary>For each two neighbours among those, the mean chance of a swap.</summary>
    [Id(14)]
    public IReadOnlyList<double>? SwapRates { get; init; }

    /// <summary>The samples that ABC accepted.</summary>
    [Id(40)]
    public long Accepted { get; init; }

    /// <summary>The distance within which it accepted them: a scaled one, where it kept a share.</summary>
    [Id(41)]
    public double Tolerance { get; init; }
}
