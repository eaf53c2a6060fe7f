using System.Globalization;
using System.Text.Json.Nodes;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Statistics.Chains;

namespace Ulam.Numerics.Tests;

/// <summary>The fixture holds four chains of 500 made-up draws, and what R's posterior 1.4.0 and coda 0.19 report for them.</summary>
public class ChainDiagnosticsTests
{
    private static readonly string[][] Rows = [.. File.ReadLines(Fixture("chain-draws.csv")).Select(line => line.Split(','))];

    public static TheoryData<string> Quantities => [.. Rows[0][2..]];

    [Theory]
    [MemberData(nameof(Quantities))]
    public void They_agree_with_R(string name)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Fixture("chain-diagnostics.json")))![name]!;
        var found = Diagnose(Column(name));
        Assert.Equal(
            [.. new[] { "rhat", "ess_bulk", "ess_tail", "ess_mean" }.Select(field => expected[field])
                .Concat(expected["geweke_z"]!.AsArray())
                .Select(value => (double)value!)],
            [found.RHat, found.BulkSize, found.TailSize, found.MeanSize, .. found.Geweke],
            (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));
    }

    [Fact]
    public void The_test_of_halves_sees_a_drift_and_passes_a_slow_chain()
    {
        Assert.InRange(Diagnose(Column("drift")).HalvesP, 0, 1e-4);
        Assert.InRange(Diagnose(Column("ar09")).HalvesP, 0.05, 1);
    }

    [Fact]
    public void Long_lags_come_from_the_transform_as_from_the_definition()
    {
        const int Length = 1500;
        var stream = new Philox(1).Substream(0);
        double[] series = [.. Enumerable.Range(0, 2 * Length).Select(_ => stream.Next() - 0.5)];
        var autocovariance = new Autocovariance(series, Length);
        foreach (var lag in new[] { 3, 1024, 1301, 1499 })
        {
            var direct = series.Chunk(Length).Sum(chain => chain.Zip(chain[lag..], (a, b) => a * b).Sum()) / series.Length;
            Assert.Equal(direct, autocovariance[lag], 1e-14);
        }
    }

    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    private static double[] Column(string name) =>
        [.. Rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(Rows[0], name)], CultureInfo.InvariantCulture))];

    private static ChainDiagnostics Diagnose(double[] draws) =>
        ChainDiagnostics.Of(new RankedDraws(4, draws.Length / 4).Take(draws));
}
