using Ulam.Engine.Jobs;
using Ulam.Numerics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Settings;

/// <summary>What every sampler of a posterior reads of its options. The limits are in <see cref="InferenceLimits"/>.</summary>
internal abstract record SamplingOptions : MethodOptions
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
    public bool IsMonitored { get; init; } = true;

    public long StoredNumbers { get; init; } = InferenceLimits.StoredNumbers;

    /// <summary>How many draws a chain has after this many iterations.</summary>
    public long DrawsAfter(long iterations) => Math.Max(iterations - Warmup, 0) / Thin;

    public bool IsDraw(long iteration) => iteration >= Warmup && (iteration + 1 - Warmup) % Thin == 0;

    public long IterationsFor(long draws) => Warmup + (draws * Thin);
}
