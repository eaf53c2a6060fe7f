using Ulam.Formats.Text;
using Ulam.Grains.Jobs;

namespace Ulam.Formats.Plots;

/// <summary>For each output of a job of chains, its posterior and the plots that show whether the chains have mixed.</summary>
internal static class ChainPlots
{
    private const int WorstOutputs = 4;
    private const int MaxPoints = 400;
    private const int RankBins = 20;
    private const int Lags = 40;

    private const string Guide = "Chains that have mixed overlap in the trace, lie level in the rank plot, and lose their "
        + "autocorrelation within a few lags. Their CUSUM paths are jagged and stay near zero; smooth, wide paths mean slow mixing.";

    public static async Task<Html> Of(JobResult result, Func<int, Task<StoredDraws?>> fetch)
    {
        var (posterior, outputs) = (result.Posterior!, result.Outputs);
        var rest = Enumerable.Range(0, outputs.Count).Skip(JobHistory.MaxOutputs - WorstOutputs);
        var worst = rest.OrderBy(i => outputs[i].Chains?.BulkSize is >= 0 and var size ? size : double.PositiveInfinity).Take(WorstOutputs);
        var chosen = Enumerable.Range(0, outputs.Count).Except(rest.Except(worst))
            .ToDictionary(i => i, _ => new ChainSeries(posterior.Chains));
        try
        {
            for (var number = 0; await fetch(number) is { } page; number++)
            {
                foreach (var (column, series) in chosen)
                {
                    series.Add(page, column);
                }
            }
        }
        catch (JobRefusedException)
        {
            return Html.Note("The chains are drawn once the job has stopped.");
        }

        string?[] notes =
        [
            Guide,
            posterior.Chains > Chart.MaxCurves ? $"The first {Chart.MaxCurves} of {posterior.Chains:N0} chains are drawn." : null,
            outputs.Count > chosen.Count
                ? $"Drawn are the first {chosen.Count - WorstOutputs} outputs, and the {WorstOutputs} others that mix worst."
                : null,
        ];
        var plots = Html.Join(chosen.Select(pair => Plots(result, outputs[pair.Key], pair.Value)));
        return plots.IsEmpty ? plots : Html.Join([.. notes.Select(Html.Note), plots]);
    }

    private static Html Plots(JobResult result, OutputResult output, ChainSeries series)
    {
        if (!series.Values.Any() || series.Values.Min() == series.Values.Max())
        {
            return Html.Empty;
        }

        var (step, tail) = (Math.Max(result.Posterior!.StoredStep, 1), (1 - result.Confidence) / 2);
        var shares = series.RankShares(RankBins);
        Chart trace = new("draw", output.Name), ranks = new("rank among all draws", "share"), memory = new("lag", "autocorrelation");
        var cusum = new Chart("draw", "sum of distances from the mean");
        for (var chain = 0; chain < Math.Min(series.Chains.Length, Chart.MaxCurves); chain++)
        {
            trace.Line(chain, Thinned(series.Chains[chain]), $"chain {chain + 1}", isFine: true);
            ranks.Line(chain, Steps(shares[chain]));
            memory.Line(chain, series.Autocorrelation(chain, Lags).Select((correlation, lag) => ((double)lag * step, correlation)));
            cusum.Line(chain, Thinned(series.Cusum(chain)));
        }

        (ranks.Y.Minimum, ranks.Y.Maximum) = (0, Math.Max(2.0 / RankBins, 1.05 * shares.Max(chain => chain.Max())));
        ranks.Mark(ranks.Y, 1.0 / RankBins);
        memory.Mark(memory.Y, 0);
        cusum.Mark(cusum.Y, 0);
        var posterior = EstimatePlots.Histogram(
            output.Name, series.Histogram(40), [(Digits.Level(tail), output.Lower), (Digits.Level(1 - tail), output.Upper)]);
        Html[] large = [posterior.ToFigure("Posterior, with its central interval", isWide: true), trace.ToFigure("Trace", isWide: true)];
        Html[] small = [ranks.ToFigure("Ranks"), memory.ToFigure("Autocorrelation"), cusum.ToFigure("CUSUM")];
        return Html.Of($"<h3>{output.Name}</h3>{Chart.Grid(large, isWide: true)}{Chart.Grid(small)}");
    }

    private static IEnumerable<(double, double)> Steps(double[] shares) =>
        shares.SelectMany((share, bin) => new[] { (1.0 * bin / shares.Length, share), ((bin + 1.0) / shares.Length, share) });

    private static IEnumerable<(double, double)> Thinned(List<(double, double)> points) =>
        points.Where((_, i) => i % ((points.Count / MaxPoints) + 1) == 0 || i == points.Count - 1);
}
