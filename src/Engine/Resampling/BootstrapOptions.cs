using Ulam.Engine.Jobs;

namespace Ulam.Engine.Resampling;

/// <summary>The nonparametric bootstrap: the model's outputs are statistics of its inputs' rows.</summary>
/// <param name="Samples">How many resamples there are.</param>
internal sealed record BootstrapOptions(long Samples) : MethodOptions
{
    /// <summary>It keeps a partial result to some tens of megabytes.</summary>
    public const int MaxStatistics = 1000;

    /// <summary>The inputs whose rows are resampled. If empty, every vector, and every matrix with as many rows.</summary>
    public IReadOnlyList<string> Resampled { get; init; } = [];

    /// <summary>The length of the moving blocks.</summary>
    public long Block { get; init; } = 1;

    /// <summary>For an output, the output that is its standard error.</summary>
    public IReadOnlyDictionary<string, string> Studentized { get; init; } = new Dictionary<string, string>();

    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation) => new BootstrapMethod(job, this, cancellation);
}
