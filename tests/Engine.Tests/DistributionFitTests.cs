using Ulam.Engine.Execution;
using Ulam.Numerics.Distributions;

namespace Ulam.Engine.Tests;

/// <summary>
/// Holds draws to the distribution functions, which the language's tests hold to high-precision values. Each law is drawn from with
/// known arguments and with ones that hang on a draw, since the two take different samplers.
/// </summary>
public class DistributionFitTests
{
    private const int Samples = 200_000;
    private const string Preamble = "fn bumps(x) { return (x > 1) + sin(3 * x)^2 }\nw ~ uniform(0, 1)\nzero = 0 * w\n";

    private static readonly string[] Univariate =
    [
        "uniform(-2, 5)", "normal(1, 2)", "lognormal(0, 3)", "lognormal(mean: 1, sd: 0.5)", "exponential(2)", "exponential(mean: 1e-9)",
        "gamma(1e-4, 1)", "gamma(0.3, 2)", "gamma(1, 1)", "gamma(2.5, scale: 3)", "gamma(4000, 1)", "gamma(1e15, 1)",
        "inverse_gamma(3, 2)", "inverse_gamma(0.05, 1)", "beta(2, 3)", "beta(0.5, 0.7)", "beta(1e-5, 2)", "beta(1, 1e12)", "beta(1e9, 3e9)",
        "chi_squared(1)", "chi_squared(3, 2)", "chi_squared(0.2, 1e6)", "student_t(0.05)", "student_t(4, 1, 2)", "student_t(1e12)",
        "cauchy(1, 2)", "laplace(1, 2)", "logistic(1, 2)", "gumbel(1, 2)", "cauchy(0, 1e-200)", "laplace(1e9, 1)", "logistic(0, 1e200)",
        "gumbel(-1e9, 1)", "weibull(2.5, 6)", "weibull(0.02, 1)", "pareto(1, 1.2)", "pareto(3, 1e6)", "generalized_pareto(1, 2, 5)",
        "generalized_pareto(1, 2, 0)", "generalized_pareto(1, 2, -2)", "triangular(0, 1, 4)", "triangular(0, 0, 1)", "pert(0, 3, 10)",
        "pert(1, 2, 2)", "inverse_gaussian(1.5, 2)", "inverse_gaussian(1, 1e-9)", "inverse_gaussian(2, 1e9)", "gig(1.5, 2, 3)",
        "gig(0, 1e-8, 1e-8)", "gig(-300, 1e7, 4e7)", "gig(0.1, 3, 0)", "gig(-2, 0, 3)", "von_mises(1, 0)", "von_mises(1, 0.39)",
        "von_mises(1, 0.41)", "von_mises(1, 4)", "von_mises(0, 1e12)", "density(bumps, -2, 3)",
        "pert(0, 3, 10, weight: 0.5)", "pert(2, 2, 2)", "triangular(2, 2, 2)", "uniform(2, 2)", "gompertz(0.1, 0.01)", "gompertz(0, 3)",
        "gompertz(5, 1e-200)", "log_logistic(2.5, 6)", "log_logistic(0.05, 1)", "generalized_extreme_value(1, 2, 0.4)",
        "generalized_extreme_value(1, 2, 0)", "generalized_extreme_value(1, 2, -1.5)", "metalog([0.1, 0.5, 0.9], [20, 30, 55])",
        "metalog([0.1, 0.3, 0.6, 0.9], min: 0, max: 80, values: [10, 19, 28, 50])", "lognormal(p5: 1e4, p95: 1e6)", "gamma(p10: 2, p90: 9)",
        "hypergeometric(7, 13, 10)", "hypergeometric(900, 30, 800)", "hypergeometric(0, 0, 0)", "hypergeometric(1, 1, 1)",
        "hypergeometric(1e15, 3, 5e14)", "hypergeometric(4e5, 7e5, 6e5)", "hypergeometric(1e12, 1e15, 100)", "beta_binomial(30, 2, 3.5)",
        "beta_binomial(30, 1e-9, 3e-9)", "beta_binomial(0, 1, 1)", "beta_binomial(1e9, 0.5, 7)",
        "bernoulli(0.3)", "bernoulli(1)", "bernoulli_logit(-1)", "bernoulli_logit(800)", "poisson(0)", "poisson(0.01)", "poisson(9.99)",
        "poisson(10)", "poisson(47.3)", "poisson(604800)", "poisson(1e15)", "poisson_log(3)", "poisson_log(-800)", "binomial(0, 0.5)",
        "binomial(7, 1)", "binomial(7, 0)", "binomial(25, 0.0396)", "binomial(19, 0.5)", "binomial(20, 0.5)", "binomial(600, 0.93)",
        "binomial(1e12, 0.5)", "binomial(1e15, 3e-15)", "binomial(1e15, 2e-14)", "geometric(0.2)", "geometric(1)", "geometric(1e-12)",
        "negative_binomial(2.5, 0.3)", "negative_binomial(0.01, 1e-9)", "negative_binomial(1e12, mean: 7)", "negative_binomial(3, 1)",
        "discrete_uniform(-3, 6)", "discrete_uniform(-1e15, 1e15)", "categorical([0, 2, 0, 5, 3, 0])", "categorical(sqrt(1..300))",
        "empirical([2.5, -1, 7, 2.5, 0.1])", "empirical(sqrt(1..300))",
        "normal(0, 1) in 38..inf", "normal(0, 1) in -inf..-1e4", "normal(1, 2) in -1..4", "exponential(1) in 1e6..inf",
        "gamma(2.5, 1) in 1..4", "gamma(2.5, 1) in 900..1000", "beta(2, 3) in 1e-9..1e-8", "student_t(3) in 0..inf",
        "weibull(2, 1) in 50..inf",
        "gumbel(0, 1) in 800..inf", "lognormal(0, 1) in -5..0.01", "poisson(3) in 1..inf", "poisson(3) in 199.5..300",
        "geometric(0.5) in 2000..inf",
        "binomial(600, 0.7) in 2..9", "categorical([5, 1e-30, 0, 3e-30]) in 2..4", "empirical([2.5, -1, 7, 2.5, 0.1]) in 0.1..2.5",
        "density(bumps, -2, 3) in 0.5..1.5", "gompertz(0.1, 0.01) in 65..inf", "log_logistic(3, 2) in 1e80..inf",
        "generalized_extreme_value(0, 1, 0.2) in -9..-3.9", "metalog([0.1, 0.5, 0.9], [20, 30, 55]) in 0..40", "pert(0, 0, 0) in 0..1",
        "hypergeometric(50, 60, 55) in 3..20", "beta_binomial(60, 2, 3) in 1..50",
    ];

    /// <summary>A draw, and a function of it whose law is known.</summary>
    private static readonly (string Draw, string Statistic, string Law)[] Derived =
    [
        ("stable(2, 0.5, 3, 1)", "x", "normal(1, 3 * sqrt(2))"),
        ("stable(1, 0, 3, 1)", "x", "cauchy(1, 3)"),
        ("stable(0.5, -1, 3, 1)", "1 - x", "inverse_gamma(0.5, 1.5)"),
        ("multi_normal([1, 2, 3], [[4, 1, -1], [1, 2, 0], [-1, 0, 9]])", "dot(x, [1, -2, 1])", "normal(0, sqrt(15))"),
        ("multi_normal(0, [[1, 2, 0, 1], [2, 4, 0, 2], [0, 0, 0, 0], [1, 2, 0, 2]])", "x[2] - x[1] + x[3] - x[4]", "normal(0, 1)"),
        ("multi_normal(0, [[1e-20, 0.5], [0.5, 1e20]])", "1e10 * x[1] - x[2] / 1e10", "normal(0, 1)"),
        ("multi_student_t(3, [1, 2], [[4, 1], [1, 2]])", "sum(x)", "student_t(3, 3, sqrt(8))"),
        ("multi_student_t(0.1, 0, [[1, 1], [1, 1]])", "sum(x)", "student_t(0.1, 0, 2)"),
        ("dirichlet([1, 2, 3.5])", "x[1] + x[3]", "beta(4.5, 2)"),
        ("dirichlet([1e-4, 0.3, 2])", "x[1]", "beta(1e-4, 2.3)"),
        ("multinomial(40, [1, 0, 3, 4, 2])", "x[1] + x[5] + 1000 * (sum(x) - 40)", "binomial(40, 0.3)"),
        ("multinomial(1e12, abs(1..20))", "x[7]", "binomial(1e12, 7 / 210)"),
        ("sphere(3)", "dot(x, [0.6, 0, 0.8])", "uniform(-1, 1)"),
        ("sphere(1)", "round(x[1] + 1) / 2", "bernoulli(0.5)"),
        ("ball(4)", "x[1]^2 + x[4]^2", "beta(1, 2)"),
        ("ball(40)", "dot(x, x)", "beta(20, 1)"),
        ("permutation(5)", "4 * x[2] + x[5] - (x[5] > x[2])", "discrete_uniform(5, 24)"),
        ("permutation(70)", "argmax(x)", "discrete_uniform(1, 70)"),
        ("brownian(20, 5)", "sum(x[3..18])", "normal(0, 2)"),
        ("gaussian_copula([[1, 0.6], [0.6, 1]])", "sum(quantile(normal(0, 1), x))", "normal(0, sqrt(3.2))"),
        ("gaussian_copula([[1, -1], [-1, 1]])", "2 * x[1] + x[2]", "uniform(1, 2)"),
        ("t_copula(1, [[1, 0.6], [0.6, 1]])", "sum(quantile(cauchy(0, 1), x))", "cauchy(0, sqrt(3.2))"),
        ("gaussian_copula(spearman: [[1, -1], [-1, 1]])", "2 * x[1] + x[2]", "uniform(1, 2)"),
        ("gaussian_copula(kendall: [[1, 0.4], [0.4, 1]])", "min(x) > 0.5", "bernoulli(0.35)"),
        ("t_copula(2, kendall: [[1, -0.6], [-0.6, 1]])", "min(x) > 0.5", "bernoulli(0.1)"),
        ("t_copula(0.2, [[1, 1], [1, 1]])", "mean(x)", "uniform(0, 1)"),
        ("clayton_copula(3, 2)", "(3 * max(x)^-2 - 2)^-0.5", "uniform(0, 1)"),
        ("clayton_copula(2, 1e4)", "x[2]", "uniform(0, 1)"),
        ("gumbel_copula(3, 2)", "max(x)", "beta(sqrt(3), 1)"),
        ("gumbel_copula(3, 1)", "max(x)", "beta(3, 1)"),
        ("gumbel_copula(2, 1e4)", "max(x)", "beta(2^1e-4, 1)"),
    ];

    public static TheoryData<string, string, string> Cases => [.. Univariate.Select(law => (law, "x", law)).Concat(Derived)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Draws_fit_their_law(string draw, string statistic, string law)
    {
        var samples = draw.Contains(" in ") ? Samples / 10 : Samples;
        foreach (var spelling in new[] { draw, Varying(draw) }.Distinct())
        {
            // A quantile is kept from the numbers that underflow, to which many draws of an extreme law round.
            var outputs = TestJobs.Run(
                $"""
                {Preamble}x ~ {spelling}
                q = quantile({law}, [0.001, 0.01, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.99, 0.999])
                cuts = abs(q) < 1e-300 ? 1e-300 : q
                output below = ({statistic}) <= cuts
                output expected = cdf({law}, cuts)
                """,
                samples).Outputs;
            foreach (var (seen, p) in outputs.Take(11).Zip(outputs.Skip(11).Select(output => output.Mean)))
            {
                var error = Math.Sqrt(p * (1 - p) / samples);
                Assert.True(Math.Abs(seen.Mean - p) <= (4.5 * error) + 1e-12, $"{spelling}: {seen.Mean} of the draws where {p} belong");
            }
        }
    }

    [Fact]
    public void Every_distribution_is_fitted() => Assert.Equal(
        ["flat"],
        DistributionCatalogue.ByName.Keys.Except(Univariate.Concat(Derived.Select(row => row.Draw)).Select(law => law.Split('(')[0])));

    /// <summary>A branch makes lanes idle, and the draw after it shows a uniform too many or too few.</summary>
    [Fact]
    public void Blocks_of_every_width_draw_the_interpreters_bits()
    {
        var turn = 0;
        foreach (var draw in Univariate.Concat(Derived.Select(row => row.Draw)).SelectMany(law => new[] { law, Varying(law) }))
        {
            var model = TestJobs.Bind($"{Preamble}x ~ {draw}\nif w < 0.6 {{ x ~ {draw} }}\nnext ~ uniform(0, 1)\noutput x\noutput next");
            Assert.False(Oracle.AssertAgrees(model, 0, 150, Oracle.WithKernelsAtOneOf(Layouts, turn++)), draw);
        }
    }

    [Fact]
    public void Lanes_that_take_different_methods_agree_with_the_interpreter()
    {
        var model = TestJobs.Bind("""
            m ~ lognormal(1, 2)
            p ~ uniform(0, 1)
            k ~ poisson(m)
            b ~ binomial(k, p)
            g[1..20] ~ gamma(m, 1)
            t ~ student_t(m + 0.1) in -p..m
            c ~ categorical(g + 0.1)
            v[1..3, 1..2] ~ multi_normal([m, p], [[m, p * sqrt(m)], [p * sqrt(m), 1]])
            output drawn = [k, b, sum(g), t, c, sum(v), sum(log_pdf(multi_normal(0, [[2, p], [p, 1]]), v))]
            output functions = [cdf(normal(0, 1), t), log_sf(normal(p, 0.1), m), log_pdf(poisson(m), k), quantile(beta(m, 2), p)]
            """);
        Assert.False(Oracle.AssertAgrees(model, 0, 2000, Layouts));
    }

    /// <summary>Against the characteristic function of the S1 form at t = 1.</summary>
    [Theory]
    [InlineData(1.5, 0.7, 0.8)]
    [InlineData(1, -0.9, 0.6)]
    [InlineData(0.2, 1, 1.5)]
    public void Skewed_stable_draws_have_their_characteristic_function(double alpha, double beta, double scale)
    {
        var outputs = TestJobs.Run($"x ~ stable({alpha}, {beta}, {scale}, 0.3)\noutput y = [cos(x), sin(x)]", Samples).Outputs;
        var size = Math.Pow(scale, alpha);
        var phase = 0.3 + (alpha == 1 ? 0 : size * beta * Math.Tan(Math.PI * alpha / 2));
        TestJobs.AssertNear(Math.Exp(-size) * Math.Cos(phase), outputs[0]);
        TestJobs.AssertNear(Math.Exp(-size) * Math.Sin(phase), outputs[1]);
    }

    [Theory]
    [InlineData("gaussian_copula(spearman: m)", "12 * (u[1, 1] - 0.5) * (u[1, 2] - 0.5)")]
    [InlineData("gaussian_copula(kendall: m)", "sign(product(u[1] - u[2]))")]
    [InlineData("t_copula(1.5, kendall: m)", "sign(product(u[1] - u[2]))")]
    public void A_copula_has_the_rank_correlation_that_it_is_given(string copula, string statistic) => TestJobs.AssertNear(
        0.6, TestJobs.Run($"m = [[1, 0.6], [0.6, 1]]\nu[1..2, 1..2] ~ {copula}\noutput r = {statistic}", 5 * Samples).Outputs[0]);

    [Theory]
    [InlineData("uniform(0.1, 0.1)")]
    [InlineData("triangular(0.1, 0.1, 0.1)")]
    [InlineData("pert(0.1, 0.1, 0.1) in 0..1")]
    public void A_range_of_one_value_is_exact_and_brings_no_warning(string law)
    {
        var summary = TestJobs.Run($"x ~ {law}", 1000);
        Assert.Equal((0.1, 0.1), (summary.Outputs[0].Min, summary.Outputs[0].Max));
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void Each_lane_repairs_its_own_correlations() => Assert.False(Oracle.AssertAgrees(
        TestJobs.Bind("r ~ uniform(0, 1)\nm = diag(ones(3))\nif r > 0.2 { m = nearest_correlation(m * (1 + r) - r) }\noutput m"),
        0,
        100,
        Layouts));

    [Fact]
    public void Random_bounds_truncate_each_sample()
    {
        var outputs = TestJobs.Run("a ~ uniform(0, 900)\nx ~ gamma(1, 2) in a..inf\noutput excess = x - a", 20_000).Outputs;
        TestJobs.AssertNear(0.5, outputs[0]);
    }

    [Fact]
    public void A_long_array_needs_no_room_for_the_draws_it_is_made_from() =>
        TestJobs.AssertNear(0.25, TestJobs.Run("x[1..1_200_000] ~ beta(0.2, 0.6)\noutput m = mean(x)", 16).Outputs[0]);

    private static BlockLayout[] Layouts => [new(8, 128), new(4, 64), new(2, 16), new(1, 8)];

    /// <summary>Makes the last argument, and an upper bound, hang on a draw.</summary>
    private static string Varying(string law) =>
        law.Split('(')[0] is "density" or "sphere" or "ball" or "permutation" ? law
        : law.Insert(law.LastIndexOf(')'), " + zero") + (law.Contains(" in ") ? " + zero" : "");
}
