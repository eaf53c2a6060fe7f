using System.Text.RegularExpressions;
using Ulam.Language.Text;

namespace Ulam.Engine.Tests;

/// <summary>Each case sets y, and gives E[y] as a closed form or a published value.</summary>
public sealed partial class LibraryTests
{
    private const string Modules = "use finance; use insurance; use processes\nfn seasonal(t) { return 3 + 2 * sin(t) }\n";
    private const string Triangle = "[[100, 50, 15], [200, 130, 999], [400, 999, 999]]";

    public static TheoryData<string, string> Exact => new()
    {
        { "y = black(100, 100, 0.2)", "100 * (2 * cdf(normal(0, 1), 0.1) - 1)" },
        { "y = black_d1(2, 1, 0.5)", "2 * log(2) + 0.25" },
        { "y = black_scholes_call(100, 100, 0.05, 0, 0.2, 1)", "10.450583572185565" },
        { "y = black_scholes_put(100, 100, 0.05, 0, 0.2, 1)", "5.573526022256971" },
        { "y = black_scholes_call([90, 100, 110], 100, 0.05, 0.02, 0.2, 0)", "[0, 0, 10]" },
        {
            "y = black_scholes_delta(90, 100, 0.05, 0.02, 0.2, 2)",
            "dot(black_scholes_call([90.0001, 89.9999], 100, 0.05, 0.02, 0.2, 2), [1, -1]) / 0.0002"
        },
        { "y = geometric_asian_call(90, 100, 0.05, 0.02, 0.2, 2, 1)", "black_scholes_call(90, 100, 0.05, 0.02, 0.2, 2)" },
        { "y = merton_discount(0.03, 0.01, 0.02, 3)", "exp(-0.09 - 0.045 + 0.0018)" },
        { "y = vasicek_discount(0.03, [0, 1e-12], 0.05, 0.02, 3)", "[1, 1] * exp(-0.09 + 0.0018)" },
        {
            "y = vasicek_discount(0.03, 0.5, 0.05, 0.1, 3); b = (1 - exp(-1.5)) / 0.5",
            "exp((0.05 - 0.01 / 0.5) * (b - 3) - 0.01 * b^2 / 2 - 0.03 * b)"
        },
        {
            "y = cir_discount(0.03, 0.5, 0.05, 0.3, 3); h = sqrt(0.43); d = 2 * h + (0.5 + h) * expm1(3 * h)",
            "(2 * h * exp((0.5 + h) * 1.5) / d)^(0.05 / 0.09) * exp(-0.06 * expm1(3 * h) / d)"
        },
        { "y = cir_discount(0.03, 0.5, 0.05, 0, 3)", "vasicek_discount(0.03, 0.5, 0.05, 0, 3)" },
        { "y = band_shares(15, [0, 10, 10, 30, 40])", "[1, 1, 0.25, 0]" },
        { $"y = development_factors({Triangle})", "[1.6, 1.1]" },
        { $"y = chain_ladder({Triangle})", "[[93.75, 56.25, 15], [206.25, 123.75, 33], [400, 240, 64]]" },
        { $"y = chain_ladder_reserves({Triangle})", "[0, 33, 304]" },
        { "y = chain_ladder_reserves([[10, 5], [20, 10], [40, 0]])", "[0, 0, 20]" },
        { "y = incremental_to_cumulative([[9, 5, 1], [8, 4, 2]])", "[[9, 14, 15], [8, 12, 14]]" },
        { "y = is_missing(incremental_to_cumulative([[9, 0 / 0, 1], [8, 4, 0 / 0]]))", "[[0, 1, 1], [0, 0, 1]]" },
        { "y = cumulative_to_incremental([[9, 14, 0], [8, 12, 0], [7, 0, 0]])", "[[9, 5, -14], [8, 4, 0], [7, 0, 0]]" },
        { "y = chain_ladder_reserves(cumulative_to_incremental([[100, 150], [200, 0 / 0]]))", "[0, 100]" },
        {
            "t = long_to_triangle([2022, 2021, 2021, 2021], [12, 24, 12, 24], [8, 2, 9, 3]); y = is_missing(t) ? -1 : t",
            "[[9, 5], [8, -1]]"
        },
        { "y = triangle_to_long([[9, 5], [8, 4], [7, 0 / 0]])", "[[1, 1, 9], [1, 2, 5], [2, 1, 8], [2, 2, 4], [3, 1, 7]]" },
        { "y = concat(period_numbers([30, 6, 6, 42, 18]), period_numbers([2024]))", "[3, 1, 1, 4, 2, 1]" },
        { "y = [decayed_time(0, 2), decayed_time(1, 2)]", "[2, 1 - exp(-2)]" },
        { "y = vasicek_step(0.03, 0.5, 0.05, 0.1, 0)", "[0.03, 0]" },
    };

    public static TheoryData<string, string> Random => new()
    {
        { "s = gbm_step([2, 2], 0.1, 0.3, 2); y = [s[1], s[1]^2, s[1] * s[2]]", "[2 * exp(0.2), 4 * exp(0.58), 4 * exp(0.4)]" },
        {
            "s = gbm_step(50, 0.03, 0.3, 1); s *= gbm_step(s, 0.03, 0.3, 1); y = exp(-0.1) * max(sqrt(s) - 48, 0)",
            "geometric_asian_call(50, 48, 0.05, 0.02, 0.3, 2, 2)"
        },
        { "x = ou_step(3, 0.5, 1, 2, 2) - 1 - 2 * exp(-1); y = [x, x^2]", "[0, 4 * (1 - exp(-2))]" },
        {
            "a = vasicek_step(0.03, 0.5, 0.05, 0.2, 2); b = vasicek_step(a[1], 0.5, 0.05, 0.2, 1); y = [b[1], exp(-a[2] - b[2])]",
            "[0.05 - 0.02 * exp(-1.5), vasicek_discount(0.03, 0.5, 0.05, 0.2, 3)]"
        },
        { "x = squared_bessel_step(2, 3, 0.5); y = [x, exp(-x)]", "[3.5, 2^-1.5 * exp(-1)]" },
        { "y = squared_bessel_step(2, 0, 0.5) == 0", "exp(-2)" },
        {
            "e = exp(-1); x = cir_step(0.1, 0.5, 0.04, 0.6, 2) - 0.04 - 0.06 * e; y = [x, x^2]",
            "[0, 0.1 * 0.72 * (e - e^2) + 0.04 * 0.36 * (1 - e)^2]"
        },
        {
            "a = heston_step([1, 0.04], 0.1, 2, 0.09, 0.5, -0.7, 0.25); y = [a[1], a[2], log(a[1]) * (a[2] - 0.065)]",
            "[exp(0.025), 0.065, -0.7 * 0.5 * 0.01]"
        },
        {
            // Fang and Oosterlee's (2008) test of Heston's formula, which violates Feller's condition.
            "a = [100, 0.0175]; for k in 1..400 { a = heston_step(a, 0, 1.5768, 0.0398, 0.5751, -0.5711, 1 / 400) }\n"
                + "y = max(a[1] - 100, 0)",
            "5.785155"
        },
        { "x = bridge_point(1, 5, 2, 1, 4); y = [x, x^2]", "[2, 7]" },
        { "x ~ normal(0, 2); y = crossing_probability(0, x, [1, -3], 1, 4)", "2 * sf(normal(0, 2), [1, 3])" },
        { "b = fractional_brownian(0.8, 8, 2); y = [b[8]^2, b[2] * b[8]]", "[2^1.6, (0.5^1.6 + 2^1.6 - 1.5^1.6) / 2]" },
        {
            "s = jump_diffusion_step(1, 0.05, 0.2, 1.5, -0.1, 0.2, 2); y = [s, s^2]",
            "[exp(0.1), exp(0.28 + 3 * (expm1(-0.12) - 2 * expm1(-0.08)))]"
        },
        { "y = exp(variance_gamma_step(1, -0.2, 0.3, 0.5, 2))", "exp(1) * (1 + 0.1 - 0.0225)^-4" },
        { "y = exp(nig_step(1, 5, -1, 0.7, 0.1, 2))", "exp(1.2 + 1.4 * (sqrt(24) - 5))" },
        {
            "n = 0; t = next_arrival(seasonal, 5, 0, 2); while t < inf { n += 1; t = next_arrival(seasonal, 5, t, 2) }\n"
                + "m = 8 - 2 * cos(2); y = [n, (n - m)^2]",
            "[m, m]"
        },
        { "x ~ exponential(1); y = layer(x, 1, [2, inf])", "[exp(-1) - exp(-3), exp(-1)]" },
        { "x ~ uniform(0, 10); y = step_bond(x, [2, 6], [0.4, 0.6])", "1 - 0.32 - 0.24" },
        { "x ~ uniform(0, 10); y = linear_bond(x, [2, 6, 8], [0.4, 0.6])", "1 - 0.4 * 0.6 - 0.6 * 0.3" },
        { "x ~ uniform(0, 10); y = quadratic_bond(x, [2, 6, 8], [0.4, 0.6])", "1 - 0.4 * (0.4 + 0.4 / 3) - 0.6 * (0.2 + 0.2 / 3)" },
    };

    [Theory]
    [MemberData(nameof(Exact))]
    public void A_formula_gives_its_known_value(string text, string expected) => Assert.All(
        TestJobs.Run($"{Modules}{text}\noutput error = y - ({expected})", 1).Outputs,
        error => Assert.Equal(0, error.Mean, tolerance: 1e-9));

    [Theory]
    [MemberData(nameof(Random))]
    public void A_simulation_agrees_with_its_closed_form(string text, string expected) => Assert.All(
        TestJobs.Run($"{Modules}{text}\noutput error = y - ({expected})", 100_000).Outputs, error => TestJobs.AssertNear(0, error));

    [Fact]
    public void Every_function_has_a_case()
    {
        var cases = string.Concat(Exact.Concat(Random).Select(row => row.Data.Item1));
        var names = Library.Names.SelectMany(module => Definition().Matches(Library.Find(module)!)).Select(match => match.Value).ToArray();

        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains(name, cases));
    }

    [GeneratedRegex(@"(?m)(?<=^fn )\w+\(")]
    private static partial Regex Definition();
}
