namespace Ulam.Engine.Tests.Inference;

/// <summary>
/// Densities far out in unconstrained coordinates, where a value rounds to a bound or a law comes close to its limit. Each row has a
/// coordinate, what the log density gains from there to 1 further, and its slope there. Those are from mpmath with 1,500 digits.
/// </summary>
public class FarDensityTests
{
    [Theory]
    [InlineData("x ~ beta(0.01, 0.02)", -900, 0.01, 0.01)]
    [InlineData("x ~ beta(0.01, 0.02)", 40, -0.02, -0.02)]
    [InlineData("x ~ beta(0.01, 0.02)", 900, -0.02, -0.02)]
    [InlineData("x ~ uniform(2, 5)", -50, 1, 1)]
    [InlineData("x ~ uniform(2, 5)", 900, -1, -1)]
    [InlineData("x ~ pert(1, 2, 5)", -50, 2, 2)]
    [InlineData("x ~ pert(1, 2, 5)", 50, -4, -4)]
    [InlineData("x ~ triangular(1, 2, 5)", -50, 2, 2)]
    [InlineData("x ~ triangular(1, 2, 5)", 50, -2, -2)]
    [InlineData("x ~ gamma(0.001, 1)", -900, 0.001, 0.001)]
    [InlineData("x ~ gamma(0.001, 1)", -50, 0.001, 0.001)]
    [InlineData("x ~ chi_squared(0.002)", -900, 0.001, 0.001)]
    [InlineData("x ~ inverse_gamma(0.001, 0.001)", 50, -0.001, -0.001)]
    [InlineData("x ~ inverse_gamma(0.001, 0.001)", 600, -0.001, -0.001)]
    [InlineData("x ~ exponential(2)", -900, 1, 1)]
    [InlineData("x ~ lognormal(0, 300)", -900, 0.009994444444, 0.01)]
    [InlineData("x ~ lognormal(0, 300)", 600, -0.006672222222, -0.006666666667)]
    [InlineData("x ~ weibull(0.005, 1)", -900, 0.004944315923, 0.004944455017)]
    [InlineData("x ~ weibull(0.005, 1)", 300, -0.01746455995, -0.01740844535)]
    [InlineData("x ~ pareto(2, 0.01)", -50, 1, 1)]
    [InlineData("x ~ pareto(2, 0.01)", 600, -0.01, -0.01)]
    [InlineData("x ~ generalized_pareto(1, 2, 0.5)", -50, 1, 1)]
    [InlineData("x ~ generalized_pareto(1, 2, 0.5)", 300, -2, -2)]
    [InlineData("x ~ generalized_pareto(1, 2, -2)", -50, 1, 1)]
    [InlineData("x ~ generalized_pareto(1, 2, -2)", 19, -0.5, -0.5)]
    [InlineData("x ~ inverse_gaussian(1, 1e-30)", -65, -0.4946431283, -0.4915255538)]
    [InlineData("x ~ inverse_gaussian(1, 1e-30)", 65, -0.5145614869, -0.5084744462)]
    [InlineData("x ~ gig(0.01, 1, 1e-40)", -90, 0.04857210062, 0.07102016472)]
    [InlineData("x ~ von_mises(1, 2)", 50, -1, -1)]
    [InlineData("x ~ normal(0, 1) in 30..inf", -50, 1, 1)]
    [InlineData("x ~ cauchy(0, 1) in 0..inf", -900, 1, 1)]
    [InlineData("x ~ cauchy(0, 1) in 0..inf", 600, -1, -1)]
    [InlineData("x ~ student_t(0.01)", 1e12, -1.01e-12, -1.01e-12)]
    [InlineData("x ~ logistic(0, 1)", -900, 1, 1)]
    [InlineData("x ~ logistic(0, 1)", 900, -1, -1)]
    [InlineData("x ~ laplace(0, 1)", 900, -1, -1)]
    [InlineData("x ~ gumbel(0, 1)", 900, -1, -1)]
    [InlineData("x ~ dirichlet([0.01, 0.02])", -900, 0.01, 0.01)]
    [InlineData("x ~ dirichlet([0.01, 0.02])", 50, -0.02, -0.02)]
    public void A_prior_keeps_its_digits(string draw, double coordinate, double gain, double slope) =>
        AssertAccurate($"{draw}; score 1e-300 * any(x > 0.5)", coordinate, gain, slope);

    [Theory]
    [InlineData("observe 7 ~ negative_binomial(exp(u), mean: 5)", -300, 1, 1)]
    [InlineData("observe 7 ~ negative_binomial(exp(u), mean: 5)", 25, 1.316828226e-11, 2.08319158e-11)]
    [InlineData("observe 7 ~ negative_binomial(exp(u), mean: 5)", 40, 4.028208099e-18, 6.372531383e-18)]
    [InlineData("observe 7 ~ negative_binomial(exp(u), mean: 5)", 300, 4.881424802e-131, 7.722300334e-131)]
    [InlineData("observe 7 ~ negative_binomial(1e18, mean: exp(u))", 1, 2.32922573, 4.281718172)]
    [InlineData("observe 7 ~ negative_binomial(3, inv_logit(u))", -50, 3, 3)]
    [InlineData("observe 7 ~ negative_binomial(3, inv_logit(u))", 50, -7, -7)]
    [InlineData("observe 0 ~ bernoulli(inv_logit(u))", 50, -1, -1)]
    [InlineData("observe 0 ~ bernoulli(inv_logit(u))", 900, -1, -1)]
    [InlineData("observe 0 ~ bernoulli_logit(u)", 900, -1, -1)]
    [InlineData("observe 3 ~ binomial(10, inv_logit(u))", -900, 3, 3)]
    [InlineData("observe 3 ~ binomial(10, inv_logit(u))", 50, -7, -7)]
    [InlineData("observe 2 ~ geometric(inv_logit(u))", -50, 1, 1)]
    [InlineData("observe 2 ~ geometric(inv_logit(u))", 50, -2, -2)]
    [InlineData("observe 2 ~ poisson(exp(u))", -900, 2, 2)]
    [InlineData("observe 2 ~ poisson_log(u)", -900, 2, 2)]
    [InlineData("observe 1 ~ categorical([1, exp(u)])", 300, -1, -1)]
    [InlineData("observe [1, 2] ~ multinomial(3, [1, exp(u)])", -300, 2, 2)]
    [InlineData("observe [1, 2] ~ multinomial(3, [1, exp(u)])", 300, -1, -1)]
    [InlineData("observe 1.5 ~ student_t(exp(u))", -300, 1, 1)]
    [InlineData("observe 1.5 ~ student_t(exp(u))", 25, 9.601872479e-13, 1.51899386e-12)]
    [InlineData("observe 1.5 ~ student_t(exp(u))", 40, 2.937235072e-19, 4.646637467e-19)]
    [InlineData("observe 1.5 ~ student_t(exp(u))", 300, 3.559372252e-132, 5.630843993e-132)]
    [InlineData("observe [1.5, 0] ~ multi_student_t(exp(u), 0, diag(ones(2)))", 40, 2.643511565e-18, 4.18197372e-18)]
    [InlineData("observe [1.5, 0] ~ multi_student_t(exp(u), 0, diag(ones(2)))", 300, 3.203435027e-131, 5.067759594e-131)]
    [InlineData("observe 1 ~ gamma(exp(u), exp(u))", -300, 1, 1)]
    [InlineData("observe 1 ~ gamma(exp(u), exp(u))", 40, 0.5, 0.5)]
    [InlineData("observe 1 ~ inverse_gamma(exp(u), exp(u))", -300, 1, 1)]
    [InlineData("observe 1 ~ inverse_gamma(exp(u), exp(u))", 40, 0.5, 0.5)]
    [InlineData("observe 0.5 ~ beta(exp(u), exp(u))", -300, 1, 1)]
    [InlineData("observe 0.5 ~ beta(exp(u), exp(u))", 40, 0.5, 0.5)]
    [InlineData("observe [0.5, 0.5] ~ dirichlet([exp(u), exp(u)])", -300, 1, 1)]
    [InlineData("observe [0.5, 0.5] ~ dirichlet([exp(u), exp(u)])", 40, 0.5, 0.5)]
    [InlineData("observe 1 ~ von_mises(1, exp(u))", -50, 3.314135815e-22, 1.928749848e-22)]
    [InlineData("observe 1 ~ von_mises(1, exp(u))", 40, 0.5, 0.5)]
    [InlineData("observe 1 ~ weibull(exp(u), 1)", -300, 1, 1)]
    [InlineData("observe 1 ~ weibull(exp(u), 1)", 40, 1, 1)]
    [InlineData("observe 3 ~ generalized_pareto(0, 1, exp(u))", -50, 4.971203723e-22, 2.893124772e-22)]
    [InlineData("observe 0 ~ normal(0, exp(u))", -600, -1, -1)]
    [InlineData("observe 0 ~ normal(0, exp(u))", 600, -1, -1)]
    public void An_observation_keeps_its_digits(string statement, double coordinate, double gain, double slope) =>
        AssertAccurate($"u ~ flat(); {statement}", coordinate, gain, slope);

    private static void AssertAccurate(string model, double coordinate, double gain, double slope)
    {
        using var density = new TestDensity(model);
        Assert.Equal(gain, density.At([coordinate + 1]) - density.At([coordinate]), 1e-6 * (1 + Math.Abs(gain)));
        Assert.Equal(slope, density.Gradient([coordinate])[0], 1e-4 * (1 + Math.Abs(slope)));
    }
}
