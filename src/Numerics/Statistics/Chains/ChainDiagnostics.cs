using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>How well some chains have mixed in one quantity. What is undefined, as for a constant or too few draws, is NaN.</summary>
/// <param name="RHat">The larger of the rank-normalised split R-hats of location and spread.</param>
/// <param name="BulkSize">The effective size of the ranks.</param>
/// <param name="TailSize">The lesser effective size of the 5% and 95% quantiles.</param>
/// <param name="MeanSize">The effective size of the mean.</param>
/// <param name="Geweke">A z score for each chain.</param>
/// <param name="HalvesP">The p-value of a Kolmogorov-Smirnov test of first halves against second halves, at their effective size.</param>
internal sealed record ChainDiagnostics(double RHat, double BulkSize, double TailSize, double MeanSize, double[] Geweke, double HalvesP)
{
    public const int LeastLength = 4;

    public static ChainDiagnostics Undefined(int chains) =>
        new(double.NaN, double.NaN, double.NaN, double.NaN, [.. Enumerable.Repeat(double.NaN, chains)], double.NaN);

    /// <param name="ranked">Its chains have at least <see cref="LeastLength"/> finite draws each.</param>
    public static ChainDiagnostics Of(RankedDraws ranked)
    {
        var (length, ranks, geweke) = (ranked.Draws.Length / ranked.Chains, ranked.Ranks(), new double[ranked.Chains]);
        double bulkSize = ranks.EffectiveSize(), sizeWithin = Math.Min(ranks.EffectiveSizeWithin(), ranked.Draws.Length);
        for (var chain = 0; chain < geweke.Length; chain++)
        {
            geweke[chain] = Chains.Geweke.Z(ranked.Draws.Slice(chain * length, length));
        }

        // An indicator has no spread about its median, and no upper tail; what is defined is reported.
        return new ChainDiagnostics(
            double.MaxNumber(ranks.RHat, ranked.FoldedRanks().RHat),
            bulkSize,
            double.MinNumber(ranked.AtMostQuantile(0.05).EffectiveSize(), ranked.AtMostQuantile(0.95).EffectiveSize()),
            ranked.Values().EffectiveSize(),
            geweke,
            KolmogorovTail(ranked.DistanceOfHalves() * Math.Sqrt(sizeWithin / 4)));
    }

    private static double KolmogorovTail(double x)
    {
        double sum = 0;
        for (var k = 40; k > 0; k--)
        {
            sum = Maths.Exp(-2 * k * k * x * x) - sum;
        }

        // Below 0.2 the series converges slowly, to 1 within 1e-12.
        return x < 0.2 ? 1 : Math.Min(2 * sum, 1);
    }
}
