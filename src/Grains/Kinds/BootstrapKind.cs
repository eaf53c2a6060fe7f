using Ulam.Engine.Jobs;
using Ulam.Engine.Resampling;
using Ulam.Grains.Options;
using static Ulam.Grains.Options.OptionTypes;

namespace Ulam.Grains.Kinds;

/// <summary>The bootstrap.</summary>
internal sealed class BootstrapKind : JobKind<BootstrapRequest>
{
    private const int MaxNames = BootstrapOptions.MaxStatistics;

    private static readonly BootstrapRequest Usual = new();

    private static readonly OptionType<IReadOnlyList<string>> Names = new(
        "names of inputs with commas between them, as x,y",
        text => text.Split(',', StringSplitOptions.TrimEntries),
        names => names is { Count: <= MaxNames } && names.All(IsName));

    public override string Name => "bootstrap";

    public override string Purpose => "Resample the rows of the data, for the errors of the statistics that a model outputs.";

    public override IReadOnlyList<JobOption<BootstrapRequest>> Options { get; } =
    [
        new SingleOption<BootstrapRequest, long>("samples", "N", Samples, $"How many resamples (default {Usual.Samples:0e0}).")
        {
            IsStoppingRule = true,
            Get = request => request.Samples,
            Set = (request, count) => request with { Samples = count },
        },
        new SingleOption<BootstrapRequest, IReadOnlyList<string>>(
            "resample", "A,B", Names, "The inputs whose rows are resampled together (default: every vector).")
        {
            Get = request => request.Resample,
            Set = (request, names) => request with { Resample = names },
        },
        new SingleOption<BootstrapRequest, long>("block", "L", Count(1, 1_000_000_000), "For a series: resample moving blocks of L rows.")
        {
            Get = request => request.Block,
            Set = (request, rows) => request with { Block = rows },
        },
        new RepeatedOption<BootstrapRequest, KeyValuePair<string, string>>(
            "studentize",
            "OUTPUT=SE_OUTPUT",
            Pair("OUTPUT=SE_OUTPUT, as in average=average_se") with { IsValid = pair => IsName(pair.Key) && IsName(pair.Value) },
            "Also give an output's studentised interval, from the output that is its standard error. Repeatable.")
        {
            MostTimes = MaxNames,
            Subject = pair => pair.Key,
            Get = request => request.Studentize,
            Set = (request, pairs) => request with { Studentize = pairs.ToDictionary() },
        },
    ];

    protected override BootstrapRequest Defaults => Usual;

    protected override MethodOptions ToOptions(BootstrapRequest request) =>
        new BootstrapOptions(request.Samples) { Resampled = request.Resample, Block = request.Block, Studentized = request.Studentize };

    protected override BootstrapRequest WithLength(BootstrapRequest request, long length) => request with { Samples = length };
}
