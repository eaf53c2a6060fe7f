using Ulam.Formats.Plots;
using Ulam.Grains.Jobs;

namespace Ulam.Operations.Tests;

public sealed class ReportDataTests
{
    [Fact]
    public void A_history_stays_short_however_long_the_job()
    {
        var outputs = Enumerable.Repeat(new OutputResult { Name = "x" }, 100).ToArray();
        var result = new JobResult { Id = "", Kind = "run", Confidence = 0.95, Outputs = outputs };
        HistoryPoint[] history = [];

        for (var samples = 1.0; samples < 1e15; samples *= 1.01)
        {
            history = history.With(result with { Samples = (long)samples });
        }

        Assert.InRange(history.Length, 150, 200);
        Assert.All(history, point => Assert.Equal(JobHistory.MaxOutputs, point.Means.Count));
    }

    [Fact]
    public void The_series_of_two_chains_that_never_meet_are_those_worked_by_hand()
    {
        var series = Series([1, 2, 1, 2, double.NaN], [3, 4, 3, 4]);

        Assert.Equal([[1, 0], [0, 1]], series.RankShares(2));
        Assert.Equal([1, -0.75], series.Autocorrelation(0, lags: 1));
        Assert.Equal([(1, 0.5), (2, 2), (3, 2.5), (4, 4)], series.Cusum(1));
        Assert.Equal([0.5, 1.5, 2.5, 3.5, 4.5], series.Histogram(40).Edges);
        Assert.Equal([0.25, 0.25, 0.25, 0.25], series.Histogram(40).Shares);
    }

    [Fact]
    public void Ties_do_not_make_equal_chains_look_different() =>
        Assert.Equal([[0.5, 0.5], [0.5, 0.5]], Series([0, 0, 0, 1], [0, 0, 0, 1]).RankShares(2));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5e-324, 1e-323)]
    [InlineData(1e15, 1e15 + 0.125)]
    [InlineData(-1e299, 1e299)]
    [InlineData(1, double.PositiveInfinity)]
    [InlineData(double.NaN, 1e308)]
    public void Any_values_can_be_given_to_a_chart(double first, double second)
    {
        var chart = new Chart("x", "a\u0001<b>", isXLogarithmic: true);
        chart.Line(0, [(0, 0), (1, first), (2, second), (3, double.IsNaN(first) ? 0 : first)]);

        Assert.Matches("<figure>|cannot be drawn", chart.ToFigure("plot").ToString());
    }

    [Fact]
    public void A_long_vector_is_drawn_against_its_index_and_leaves_room_for_later_outputs()
    {
        var histogram = new HistogramResult { Edges = [0, 1, 2], Shares = [0.5, 0.5] };
        var names = Enumerable.Range(1, 30).Select(i => $"path[{i}]").Append("total");
        var outputs = names.Select((name, i) => new OutputResult { Name = name, Mean = i, Max = 40, Histogram = histogram }).ToArray();
        var result = new JobResult { Id = "", Kind = "run", Confidence = 0.95, Outputs = outputs };

        var single = EstimatePlots.Of(new JobDetails { Request = new() { ModelText = "" }, Result = result }).ToString();

        Assert.Contains("<figcaption>The mean of path, in a band of one standard deviation", $"{SeriesPlots.OfSamples(result)}");
        Assert.Contains("<h3>total</h3>", single);
        Assert.DoesNotContain("path", single);
    }

    private static ChainSeries Series(params double[][] chains)
    {
        var series = new ChainSeries(chains.Length);
        foreach (var (chain, draws) in chains.Index())
        {
            series.Add(new StoredDraws(draws) { Chain = chain, Step = 1, Width = 1 }, column: 0);
        }

        return series;
    }
}
