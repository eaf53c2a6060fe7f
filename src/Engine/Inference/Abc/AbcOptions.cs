using Ulam.Engine.Jobs;

namespace Ulam.Engine.Inference.Abc;

/// <summary>Approximate Bayesian computation by rejection.</summary>
/// <param name="Samples">How many times the model is simulated.</param>
internal sealed record AbcOptions(long Samples) : MethodOptions
{
    public const double UsualKeep = 0.01;
    public const double LeastKeep = 1e-6;

    /// <summary>The greatest distance that is accepted, unscaled. Null to go by <see cref="Keep"/>.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The share of the samples that is accepted, with each summary scaled by its spread.</summary>
    public double Keep { get; init; } = UsualKeep;

    /// <summary>Whether each output is corrected by its linear regression on the summaries.</summary>
    public bool Adjusts { get; init; }

    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation) => new AbcMethod(job, this, cancellation);
}
