using Ulam.Language.Diagnostics;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Tests;

/// <summary>Laws that are given by percentiles must have them, by the distribution functions that other tests hold to mpmath.</summary>
public class PercentileTests
{
    /// <summary>A factor of 1 that hangs on a draw.</summary>
    private const string One = "u ~ uniform(0, 1)\none = u < 2\n";

    public static TheoryData<string> TwoParameterFamilies =>
    [
        .. DistributionCatalogue.ByName.Values
            .Where(law => law is { IsDiscrete: false, TakesArrays: false, Signatures: [{ Parameters.Length: 2 }, ..] })
            .Select(law => law.Name),
    ];

    [Theory]
    [MemberData(nameof(TwoParameterFamilies))]
    public void Every_continuous_family_of_two_parameters_takes_two_percentiles(string name)
    {
        var (low, high) = name == "chi_squared" ? (3, 19) : (0.2, 0.7);
        AssertLevels($"{name}(p5: {low}, p95: {high})", $"[{low}, {high}]", 0.05, 0.95);
        AssertLevels($"{name}(p95: {high} * one, p5: {low})", $"[{low}, {high}]", 0.05, 0.95);
        AssertLevels($"{name}(p5: [{low}, 0.99 * {low}], p95: {high})", $"[{low}, {high}]", 0.05, 0.95);
    }

    [Theory]
    [InlineData("normal(p2.5: -3, p97_5: 8)", "[-3, 8]", 0.025, 0.975)]
    [InlineData("lognormal(p0.1: 1e-100, p01: 1e100)", "[1e-100, 1e100]", 0.001, 0.01)]
    [InlineData("pareto(p90: 10, p99.99: 1e9)", "[10, 1e9]", 0.9, 0.9999)]
    [InlineData("gamma(p5: 1e-100, p95: 1)", "[1e-100, 1]", 0.05, 0.95)]
    [InlineData("gamma(p50: 1e9, p51: 1.00001e9)", "[1e9, 1.00001e9]", 0.5, 0.51)]
    [InlineData("gamma(p90: 1, p99: 1000)", "[1, 1000]", 0.9, 0.99)]
    [InlineData("inverse_gamma(p1: 1e-3, p10: 1e6)", "[1e-3, 1e6]", 0.01, 0.1)]
    [InlineData("inverse_gaussian(p5: 1, p95: 970)", "[1, 970]", 0.05, 0.95)]
    [InlineData("gompertz(p5: 1, p95: 58)", "[1, 58]", 0.05, 0.95)]
    [InlineData("gompertz(p10: 65, p90: 95)", "[65, 95]", 0.1, 0.9)]
    [InlineData("beta(p5: 1e-9, p95: 1e-7)", "[1e-9, 1e-7]", 0.05, 0.95)]
    [InlineData("beta(p25: 1e-6, p75: 0.999999)", "[1e-6, 0.999999]", 0.25, 0.75)]
    [InlineData("beta(p5: 0.9999, p95: 0.99991)", "[0.9999, 0.99991]", 0.05, 0.95)]
    [InlineData("beta(p50: 1e-30, p99: 0.5)", "[1e-30, 0.5]", 0.5, 0.99)]
    [InlineData("chi_squared(p10: 9800, p90: 10230)", "[9800, 10230]", 0.1, 0.9)]
    [InlineData("von_mises(p5: -2, p95: 3.5)", "[-2, 3.5]", 0.05, 0.95)]
    [InlineData("von_mises(p60: 1, p90: 1.5)", "[1, 1.5]", 0.6, 0.9)]
    [InlineData("student_t(3, p5: 1, p50: 4)", "[1, 4]", 0.05, 0.5)]
    [InlineData("generalized_pareto(p50: 1, p99: 40, shape: 0.3 * one)", "[1, 40]", 0.5, 0.99)]
    [InlineData("generalized_extreme_value(shape: -0.2, p50: 1, p99: 4)", "[1, 4]", 0.5, 0.99)]
    public void Wide_narrow_and_one_sided_percentiles_are_met(string law, string values, double low, double high) =>
        AssertLevels(law, values, low, high);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(15)]
    [InlineData(16)]
    public void A_metalog_passes_through_its_points(int count)
    {
        var levels = $"inv_logit(8 * ((1..{count}) / {count + 1} - 0.5))";
        var values = $"quantile(gumbel(10, 2), {levels})";
        var errors = Models.Run($"{One}output e = cdf(metalog({levels}, {values} * one), {values}) - {levels}").Elements;
        Assert.All(errors, error => Assert.Equal(0, error, 1e-10));
    }

    /// <summary>Keelin (2016) gives the limit as |a₃| / a₂ = 1.66711. The fourth term is 0, but brings in the general check.</summary>
    [Theory]
    [InlineData("[0.1, 0.5, 0.9]")]
    [InlineData("[0.1, 0.3, 0.6, 0.9]")]
    public void A_metalog_is_refused_just_past_the_limit_of_its_skew(string levels)
    {
        string Model(double skew) => $"p = {levels}\nx ~ metalog(p, (1 + {skew} * (p - 0.5)) * logit(p))";
        foreach (var sign in new[] { 1, -1 })
        {
            Assert.Single(Models.Run(Model(sign * 1.66711)).Elements);
            Assert.Throws<ModelException>(() => Models.Bind(Model(sign * 1.66712)));
        }
    }

    [Fact]
    public void A_model_keeps_its_own_function_of_a_new_name() => Assert.Equal(
        [2.5, 7],
        Models.Run("""
            fn gompertz(a, b) { return [a, b] }
            fn nearest_correlation(p5) { return p5 }
            output v = [quantile(gompertz(2, 3), 0.5), nearest_correlation(p5: 7)]
            """).Elements);

    private static void AssertLevels(string law, string values, params double[] levels) =>
        Assert.Equal(levels, Models.Run($"{One}output v = cdf({law}, {values})").Elements, (a, b) => Math.Abs(a - b) < 1e-9 * a);
}
