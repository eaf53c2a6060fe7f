using System.Globalization;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Tests;

/// <summary>The fixture comes from tools/distribution_values.py.</summary>
public class DistributionValueTests
{
    private const string Densities = """
        fn bell(x) { return exp(-x^2 / 2) }
        fn pole(x) { return x^-0.75 * (1 - x) }
        fn tent(x) { return min(x / 1.1, (4 - x) / (4 - 1.1)) }

        """;

    private static readonly ILookup<string, string[]> Rows =
        File.ReadLines("Fixtures/distributions.tsv").Select(line => line.Split('\t')).ToLookup(row => row[0]);

    public static TheoryData<string> Laws => [.. Rows.Select(rows => rows.Key)];

    [Theory]
    [MemberData(nameof(Laws))]
    public void Functions_match_high_precision_values(string law)
    {
        var rows = Rows[law].ToArray();
        List<string> misses = [];
        void Compare(string function, int argument, int column, Func<string[], double> floor)
        {
            var given = rows.Where(row => row[argument] != "NaN").ToArray();
            var values = Evaluate($"{function}({law}, [{string.Join(", ", given.Select(row => row[argument]))}])");
            misses.AddRange(given.Zip(values)
                .Where(pair => !IsClose(pair.Second, Parse(pair.First[column]), floor(pair.First)))
                .Select(pair => $"{function} at {pair.First[argument]} is {pair.Second}, not {pair.First[column]}"));
        }

        // An absolute error in a logarithm is a relative one in the density.
        Compare("log_pdf", 1, 2, _ => 1);
        if (rows[0].Length > 3)
        {
            Compare("cdf", 1, 3, _ => 1e-300);
            Compare("sf", 1, 4, _ => 1e-300);
            Compare("log_sf", 1, 5, _ => 1e-300);

            // Where a quantile passes through 0 or the law is flat, it is enough to be that of a tail within 1e-14 of the given one.
            Compare("quantile", 6, 7, row => 1e-4 * Math.Min(Parse(row[3]), Parse(row[4])) / Math.Exp(Parse(row[2])));
        }

        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    [Fact]
    public void The_fixture_has_every_distribution_with_a_density() =>
        Assert.Equal(["flat", "stable"], DistributionCatalogue.ByName.Keys.Except(Rows.Select(rows => rows.Key.Split('(')[0])).Order());

    [Theory]
    [InlineData("cdf(normal(0, 1), [-inf, 0, inf])", "0, 0.5, 1")]
    [InlineData("cdf(normal(2, 0), [1, 2, 3])", "0, 1, 1")]
    [InlineData("cdf(gamma(2, 1), [-1, 0, inf])", "0, 0, 1")]
    [InlineData("cdf(inverse_gaussian(1, 1), [-1, 0, inf])", "0, 0, 1")]
    [InlineData("sf(student_t(3), [-inf, 0, inf])", "1, 0.5, 0")]
    [InlineData("cdf(binomial(2, 0.5), [-0.5, 0.5, 1.5, 2])", "0, 0.25, 0.75, 1")]
    [InlineData("cdf(categorical([1, 3]), [0 / 0, 1.5])", "0 / 0, 0.25")]
    [InlineData("cdf(uniform(0, 4) in 1..3, [0, 1.5, 3.5])", "0, 0.25, 1")]
    [InlineData("cdf(empirical([0.5, 1.5, 1.5, 9]) in 0.5..2, [0, 0.5, 5])", "0, 1 / 3, 1")]
    [InlineData("pdf(gamma([0.5, 1, 2], 3), 0)", "inf, 3, 0")]
    [InlineData("pdf(beta([1, 2], [4, 1]), [0, 1])", "4, 2")]
    [InlineData("pdf(weibull(2, 1), [-1, 0, inf, 0 / 0])", "0, 0, 0, 0 / 0")]
    [InlineData("pdf(poisson(0), [0, 0.5, 1])", "1, 0, 0")]
    [InlineData("pdf(binomial(3, [0, 1, 1]), [0, 3, 2])", "1, 1, 0")]
    [InlineData("pdf(geometric(1), [0, 1])", "1, 0")]
    [InlineData("pdf(categorical([1, 3]), [0, 1.5, 2, 3])", "0, 0, 0.75, 0")]
    [InlineData("pdf(uniform(0, 2), [-1, 0, 1, 3])", "0, 0.5, 0.5, 0")]
    [InlineData("pdf(flat() in 4..inf, [3, 5])", "0, 1")]
    [InlineData("pdf(dirichlet([1, 1]), [[0.5, 0.5], [0.5, 0.6], [-1, 2], [0, 1]])", "1, 0, 0, 1")]
    [InlineData("pdf(permutation(2), [[2, 1], [1, 1]])", "0.5, 0")]
    [InlineData("pdf(multinomial(2, [1, 1]), [[1, 1], [1, 0], [0.5, 1.5]])", "0.5, 0, 0")]
    [InlineData("quantile(normal(0, 1), [0, 0.5, 1])", "-inf, 0, inf")]
    [InlineData("quantile(poisson(3) in 1.5..6.5, [0, 1])", "2, 6")]
    [InlineData("quantile(poisson(0), 0.5)", "0")]
    [InlineData("quantile(binomial([0, 5, 5], [0.5, 0, 1]), 0.5)", "0, 0, 5")]
    [InlineData("quantile(discrete_uniform(1, 10), [0.1, 0.3, 0.30001, 0.7])", "1, 3, 4, 7")]
    [InlineData("cdf(uniform(2, [2, 2, 2, 4]), [1, 2, 3, 3])", "0, 1, 1, 0.5")]
    [InlineData("sf(triangular(2, 2, 2), [1, 2, 3])", "1, 0, 0")]
    [InlineData("cdf(pert(2, 2, 2) in 2..5, [1, 2, 3])", "0, 1, 1")]
    [InlineData("quantile(uniform(-2, -2), [0, 0.3, 0.8, 1])", "-2, -2, -2, -2")]
    [InlineData("quantile(triangular(0, 0, [0, 0, 4]) in 0..inf, [0.3, 0.8, 0.75])", "0, 0, 2")]
    [InlineData("quantile(pert(7, 7, 7, weight: 2), [0, 0.3, 1])", "7, 7, 7")]
    [InlineData("pdf(gompertz([0, 2, 2], 3), [0, 0, 1e308])", "3, 3, 0")]
    [InlineData("pdf(log_logistic([0.5, 1, 2], 4), 0)", "inf, 0.25, 0")]
    [InlineData("pdf(generalized_extreme_value(0, 1, [0.5, 0.5, -1, -0.5, 0]), [-3, -2, 1, 2, -1e308])", "0, 0, 1, 0, 0")]
    [InlineData("cdf(generalized_extreme_value(0, 1, [0.5, 0.5, -0.5, 0, 0]), [-3, -2, 2, -inf, inf])", "0, 0, 1, 0, 1")]
    [InlineData("quantile(generalized_extreme_value(0, 1, [0.5, 0.5, -0.5, -0.5]), [0, 1, 0, 1])", "-2, inf, -inf, 2")]
    [InlineData("pdf(hypergeometric([0, 3, 3, 3, 3], [0, 2, 2, 2, 0], [0, 5, 4, 4, 2]), [0, 3, 1, 2, 2])", "1, 1, 0, 0.6, 1")]
    [InlineData("quantile(hypergeometric([0, 3, 3, 3], [0, 2, 2, 2], [0, 4, 4, 4]), [0.5, 0, 0.6, 0.61])", "0, 2, 2, 3")]
    [InlineData("cdf(beta_binomial([0, 3, 3, 3, 3], 1, 1), [0, -1, 1.5, 3, 0 / 0])", "1, 0, 0.5, 1, 0 / 0")]
    [InlineData("cdf(metalog([0.1, 0.5, 0.9], [2, 3, 6], 0, 10), [-1, 0, 10, inf, 0 / 0])", "0, 0, 1, 1, 0 / 0")]
    [InlineData("pdf(metalog([0.1, 0.5, 0.9], [2, 3, 6], 0, 10), [-1, 0, 10, 11])", "0, 0, 0, 0")]
    [InlineData("quantile(metalog([0.1, 0.5, 0.9], [2, 3, 6], min: 1), [0, 0.5, 1])", "1, 3, inf")]
    [InlineData("quantile(metalog((1..5) / 5 - 0.1, [2, 4, 6, 8, 10]), [0, 0.25, 1])", "1, 3.5, 11")]
    [InlineData("pdf(metalog((1..4) / 5, [2, 4, 6, 8]), [-1, 0.001, 5, 11])", "0, 0.1, 0.1, 0")]
    [InlineData("quantile([1, 2, 4], 0.75)", "3")]
    public void Edges_of_the_support(string expression, string expected) =>
        Assert.Equal(Evaluate($"[{expected}]"), Evaluate(expression), (a, b) => IsClose(a, b, floor: 0));

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private static bool IsClose(double value, double exact, double floor) =>
        value.Equals(exact) || (double.IsFinite(exact) && Math.Abs(value - exact) <= 1e-10 * Math.Max(Math.Abs(exact), floor));

    private static double[] Evaluate(string expression) => Models.Run($"{Densities}output v = {expression} when 0").Elements;
}
