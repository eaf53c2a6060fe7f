namespace Ulam;

/// <summary>The bootstrap, as by <c>ulam bootstrap</c>: the model's outputs are statistics of its inputs' rows.</summary>
[GenerateSerializer, Immutable, Alias("ulam.bootstrap-request")]
public sealed record BootstrapRequest : MethodRequest
{
    /// <summary>How many resamples to take: 1 to 1e15.</summary>
    [Id(0)]
    public long Samples { get; init; } = 10_000;

    /// <summary>The inputs whose rows are resampled together. If empty, every vector, and every matrix with as many rows.</summary>
    [Id(1)]
    public IReadOnlyList<string> Resample { get; init; } = [];

    /// <summary>The length of the moving blocks, for a series.</summary>
    [Id(2)]
    public long Block { get; init; } = 1;

    /// <summary>For each output that is to get a studentised interval, the output that is its standard error.</summary>
    [Id(3)]
    public IReadOnlyDictionary<string, string> Studentize { get; init; } = new Dictionary<string, string>();
}
