using Ulam.Formats.Text;

namespace Ulam.Formats.Fields;

/// <summary>The ways of sampling a posterior that differ in what they report.</summary>
internal enum SamplerFamily
{
    Chains,
    Tempering,
    Importance,
    Abc,
}

/// <summary>What inference adds to a result and to its outputs.</summary>
internal static class PosteriorFields
{
    public static Field<PosteriorResult> RHat { get; } = new("rhat", "The largest R-hat of any output.", posterior => posterior.RHat);

    public static Field<PosteriorResult> EffectiveSize { get; } =
        new("ess", "The least bulk effective sample size of any output, or that of the weights.", posterior => posterior.EffectiveSize);

    public static IReadOnlyList<Field<PosteriorResult>> OfJob { get; } =
    [
        new("sampler", "The sampler that ran.", posterior => posterior.Sampler),
        new("chains", "How many chains there are.", posterior => posterior.Chains),
        new("divergences", "The trajectories after warm-up that diverged.", posterior => posterior.Divergences),
        EffectiveSize,
        .. Only(
            [SamplerFamily.Abc],
            new("accepted", "The samples that were accepted.", posterior => posterior.Accepted),
            new("tolerance", "The distance within which they were.", posterior => posterior.Tolerance)),
        .. Only(
            [SamplerFamily.Importance, SamplerFamily.Tempering],
            new("log_evidence", "The log of the marginal likelihood.", posterior => posterior.LogEvidence),
            new("log_evidence_se", "Its standard error.", posterior => posterior.LogEvidenceError)),
        .. Only(
            [SamplerFamily.Tempering],
            new("round_trips", "The points that travelled from the prior to the posterior.", posterior => posterior.RoundTrips),
            new("powers", "The powers of the likelihood on the first chain's ladder.", posterior => posterior.Powers ?? []),
            new("swap_rates", "For each two neighbours among those, the chance of a swap.", posterior => posterior.SwapRates ?? [])),
        .. Only(
            [SamplerFamily.Chains, SamplerFamily.Tempering],
            RHat,
            new("warmup", "Each chain's iterations of warm-up.", posterior => posterior.Warmup),
            new("draws", "Each chain's draws.", posterior => posterior.Draws),
            new("thin", "The iterations from one draw to the next.", posterior => posterior.Thin),
            new("stored_step", "One draw in this many is stored.", posterior => posterior.StoredStep),
            new("acceptance", "For each chain, the mean chance of accepting a proposal.", posterior => posterior.Acceptance)),
    ];

    public static IReadOnlyList<Field<OutputResult>> Mixing { get; } = new[]
    {
        Figure("rhat", "R-hat", "F3", "How far the chains disagree; at most 1.01 once they have mixed.", chains => chains.RHat),
        Figure("ess_bulk", "bulk ESS", "N0", "The independent draws that the chains are worth for a mean.", chains => chains.BulkSize),
        Figure("ess_tail", "tail ESS", "N0", "The same for the 5% and 95% quantiles.", chains => chains.TailSize),
    }.Within((OutputResult output) => output.Chains);

    public static IReadOnlyList<Field<OutputResult>> Tests { get; } = new[]
    {
        new Field<ChainResult>("geweke", "For each chain, Geweke's z for its first tenth against its last half.", chains => chains.Geweke)
        {
            Column = new("Geweke z", chains => Show(chains.Geweke.DefaultIfEmpty(double.NaN).MaxBy(Math.Abs), "F1")),
        }.NotInCsv(),
        Figure("halves_p", "halves p", "F3", "The p-value of the chains' first halves against their second.", chains => chains.HalvesP)
            .NotInCsv(),
    }.Within((OutputResult output) => output.Chains);

    /// <summary>The columns of a posterior's table, before those on its chains.</summary>
    public static IReadOnlyList<Field<OutputResult>> Summary { get; } =
    [
        OutputFields.Mean,
        OutputFields.StandardError,
        OutputFields.StandardDeviation,
        OutputFields.Interval.ShownAs(CredibleInterval) with { Meaning = "The central credible interval." },
    ];

    public static SamplerFamily Family(this PosteriorResult posterior) => posterior.Sampler switch
    {
        "abc" => SamplerFamily.Abc,
        "importance" => SamplerFamily.Importance,
        "tempering" => SamplerFamily.Tempering,
        _ => SamplerFamily.Chains,
    };

    public static bool HasChains(this PosteriorResult posterior) => posterior.Family() is SamplerFamily.Chains or SamplerFamily.Tempering;

    private static IEnumerable<Field<PosteriorResult>> Only(SamplerFamily[] families, params Field<PosteriorResult>[] fields) =>
        fields.Select(field => field with { IsPresent = posterior => families.Contains(posterior.Family()) });

    private static Field<ChainResult> Figure(string name, string heading, string format, string meaning, Func<ChainResult, double> value) =>
        new(name, meaning, chains => value(chains)) { Column = new(heading, chains => Show(value(chains), format)) };

    private static string Show(double value, string format) => value switch
    {
        double.NaN => "-",
        double.PositiveInfinity or double.NegativeInfinity => "inf",
        _ => value.ToString(format, null),
    };

    /// <summary>A tail quantile is known less well than the mean, and gets one digit less.</summary>
    private static string CredibleInterval(OutputResult output) =>
        Digits.Interval(output.Lower, output.Upper, Digits.ErrorOnLattice(10 * Digits.ErrorOf(output), output.Lower, output.Upper));
}
