namespace Ulam.ToyKind;

[GenerateSerializer, Immutable, Alias("toy.peak-request")]
internal sealed record PeakRequest : MethodRequest
{
    [Id(0)]
    public long Tries { get; init; } = 100;
}

[GenerateSerializer, Immutable, Alias("toy.peak-findings")]
internal sealed record PeakFindings([property: Id(0)] long Sample, [property: Id(1)] double Value) : MethodFindings;
