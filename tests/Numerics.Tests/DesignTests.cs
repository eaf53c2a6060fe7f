using System.Globalization;
using System.Text.Json;
using Ulam.Numerics.Designs;

namespace Ulam.Numerics.Tests;

public class DesignTests
{
    [Fact]
    public void Sobol_points_match_SciPy()
    {
        using var vectors = JsonDocument.Parse(File.ReadAllText("Fixtures/sobol.json"));
        static double Point(JsonProperty dimension, int index) =>
            Math.ScaleB(
                Scrambling.Reverse(SobolSequence.Coordinate(int.Parse(dimension.Name, CultureInfo.InvariantCulture), (uint)index)), -32);
        Assert.All(vectors.RootElement.GetProperty("first8_by_dimension").EnumerateObject(), known =>
            Assert.Equal(known.Value.Deserialize<double[]>(), Enumerable.Range(0, 8).Select(index => Point(known, index))));
        Assert.All([1000, 1023], index => Assert.All(
            vectors.RootElement.GetProperty($"index_{index}_by_dimension").EnumerateObject(),
            known => Assert.Equal(known.Value.GetDouble(), Point(known, index))));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, SobolSequence.Dimensions)]
    [InlineData(false, 1)]
    [InlineData(false, 1_000_000)]
    public void Each_replicate_fills_every_cell_of_a_dimension_once(bool isSobol, int dimension)
    {
        var points = new ReplicatedPoints(3, isSobol);
        Assert.All([16, 1024], count => Assert.Equal(
            Enumerable.Range(0, count),
            Enumerable.Range(0, count).Select(point => (int)(points.Apply(0.5, (16 * point) + 5, dimension) * count)).Order()));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(8, 2)]
    [InlineData(3, 2)]
    [InlineData((256 * 16) - 104, 21_201)]
    [InlineData((9L << 20) - 104, 21_202)]
    [InlineData(ReplicatedPoints.MaxSamples - 200, 5)]
    public void A_row_of_points_has_the_coordinates_of_each_alone(long first, int dimension)
    {
        double[] samples = [.. Enumerable.Range(0, 200).Select(lane => (double)(first + lane))];
        var uniforms = Array.ConvertAll(samples, sample => (sample - first + 0.5) / 200);
        foreach (var points in new[] { new ReplicatedPoints(7, isSobol: true), new ReplicatedPoints(7, isSobol: false) })
        {
            var expected = uniforms.Zip(samples, (uniform, sample) => points.Apply(uniform, sample, dimension));
            Assert.All(RowRunner.AtEveryWidth(points, [uniforms, samples, [dimension]]), row => Assert.Equal(expected, row));

            double[] mixed = [.. samples.Select((_, lane) => samples[lane * 37 % 200])];
            double[] dimensions = [.. samples.Select((_, lane) => (double)dimension + (lane % 29 / 28))];
            var alone = uniforms.Zip(mixed, dimensions).Select(lane => points.Apply(lane.First, lane.Second, lane.Third));
            Assert.All(RowRunner.AtEveryWidth(points, [uniforms, mixed, dimensions]), row => Assert.Equal(alone, row));
        }
    }

    [Fact]
    public void Past_the_table_a_coordinate_is_the_samples_own_uniform() =>
        Assert.Equal(0.3, new ReplicatedPoints(1, isSobol: true).Apply(0.3, 77, SobolSequence.Dimensions + 1));

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(16)]
    public void A_bridge_is_a_rotation_whose_first_draw_sets_the_end(int steps)
    {
        var columns = Enumerable.Range(0, steps).Select(k => Tensor.Vector([.. Enumerable.Range(0, steps).Select(i => i == k ? 1.0 : 0)]))
            .Select(unit => new BrownianBridge(steps).Apply(unit, unit, unit.Shape, TestContext.Current.CancellationToken))
            .ToArray();
        Assert.Equal(Math.Sqrt(steps), columns[0].Sum(), 1e-12);
        Assert.All(columns, (a, i) => Assert.All(columns, (b, j) => Assert.Equal(i == j ? 1 : 0, a.Zip(b, (x, y) => x * y).Sum(), 1e-12)));
    }

    [Fact]
    public void A_table_of_scores_follows_its_function_and_leaves_a_kink_to_it()
    {
        static double Function(double z) => Math.Exp(z) + Math.Abs(z - 0.3);
        var table = new Functions.ChebyshevTable(Function);
        for (var z = -13.0; z < 13; z += 0.0137)
        {
            Assert.Equal(1, table.Apply(z) / Function(z), 1e-10);
        }
    }
}
