namespace Ulam;

/// <summary>Bayesian inference, as by <c>ulam infer</c>.</summary>
[GenerateSerializer, Immutable, Alias("ulam.inference-request")]
public sealed record InferenceRequest : MethodRequest
{
    /// <summary>The sampler.</summary>
    [Id(0)]
    public PosteriorSampler Sampler { get; init; }

    /// <summary>From 1 to 1,000.</summary>
    [Id(1)]
    public int Chains { get; init; } = 4;

    /// <summary>The iterations in which each chain tunes itself, and which give no draws.</summary>
    [Id(2)]
    public long Warmup { get; init; } = 1000;

    /// <summary>Each chain's draws, or the samples of importance sampling or ABC. With a target size, their cap.</summary>
    [Id(3)]
    public long Draws { get; init; } = 1000;

    /// <summary>The iterations from one draw to the next.</summary>
    [Id(4)]
    public long Thin { get; init; } = 1;

    /// <summary>Stop once every output's bulk effective sample size reaches it.</summary>
    [Id(5)]
    public double? TargetSize { get; init; }

    /// <summary>The chance of acceptance that NUTS tunes its step for, strictly between 0 and 1.</summary>
    [Id(6)]
    public double TargetAcceptance { get; init; } = 0.8;

    /// <summary>Values at which the chains start, by the names of parameters. Other names are ignored.</summary>
    [Id(7)]
    public IReadOnlyDictionary<string, InputValue> Start { get; init; } = new Dictionary<string, InputValue>();

    /// <summary>For ABC: the greatest Euclidean distance of the summaries that is accepted.</summary>
    [Id(40)]
    public double? Tolerance { get; init; }

    /// <summary>For ABC without a tolerance: the share of the samples that is accepted, from 1e-6 to 1. Null gives 0.01.</summary>
    [Id(41)]
    public double? Keep { get; init; }

    /// <summary>For ABC: whether each output is corrected by its linear regression on the summaries.</summary>
    [Id(42)]
    public bool Adjust { get; init; }
}
