using Ulam.Engine.Execution;

namespace Ulam.Engine.Tests;

/// <summary>An argument that rests on a draw, here <c>one</c>, takes the search that the fixtures of other tests hold to mpmath.</summary>
public class TabulatedLawTests
{
    private const string Draws = "z ~ normal(0, 6)\np = inv_logit(z)\none = p >= 0\n";

    [Theory]
    [InlineData("gamma(2 * ONE, 1)", 1e-11)]
    [InlineData("gamma(0.05 * ONE, 3)", 1e-11)]
    [InlineData("beta(0.5 * ONE, 200)", 1e-11)]
    [InlineData("student_t(1.5 * ONE, 100, 2)", 1e-11)]
    [InlineData("inverse_gaussian(1 * ONE, 2)", 1e-11)]
    [InlineData("gamma(2 * ONE, 1) in 1..30", 1e-11)]
    [InlineData("poisson(20 * ONE)", 0)]
    [InlineData("binomial(100 * ONE, 0.1) in 3..40", 0)]
    [InlineData("negative_binomial(size: 0.3 * ONE, mean: 500)", 0)]
    public void A_quantile_from_a_table_is_that_of_the_search(string law, double tolerance) =>
        AssertClose($"quantile({law}, p)", tolerance);

    [Fact]
    public void A_count_is_the_quantile_at_its_own_step() =>
        Assert.Equal(1, TestJobs.Run("k ~ poisson(7)\noutput same = quantile(poisson(7), cdf(poisson(7), k)) == k", 2000).Outputs[0].Min);

    [Theory]
    [InlineData("0.3")]
    [InlineData("4")]
    [InlineData("1e5")]
    public void Both_tails_of_students_law_keep_their_digits(string df)
    {
        AssertClose($"cdf(student_t({df} * ONE), z)", 1e-11);
        AssertClose($"log_sf(student_t({df} * ONE), z^5)", 1e-11);
    }

    private static void AssertClose(string call, double tolerance)
    {
        var text = $"{Draws}output quick = {call.Replace("ONE", "1")}\nslow = {call.Replace("ONE", "one")}\n"
            + "output error = abs(quick - slow) / max(abs(slow), 1e-300)";
        Assert.InRange(TestJobs.Run(text, 3000).Outputs[1].Max, 0, tolerance);
        Assert.False(Oracle.AssertAgrees(TestJobs.Bind(text), 0, 40, new BlockLayout(8, 16), new BlockLayout(2, 8)));
    }
}
