namespace Ulam.Language.Tests;

public class LawDiagnosticTests
{
    [Theory]
    [InlineData("x ~ gamma(«0», 1)", "gamma's shape must be positive and finite, but it is 0")]
    [InlineData("x ~ «gamma(2, rate: 1, scale: 1)»", "cannot take")]
    [InlineData("x ~ binomial(«2.5», 0.5)", "a whole number")]
    [InlineData("x ~ «triangular(0, 5, 4)»", "min is 0 and mode is 5 and max is 4")]
    [InlineData("x ~ «gig(-1, 1, 0)»", "positive chi")]
    [InlineData("x ~ categorical(«[1, -1]»)", "weights[2] must be")]
    [InlineData("x ~ «categorical([0, 0])»", "sum is positive")]
    [InlineData("x ~ «categorical(3)»", "must be a vector, not a number")]
    [InlineData("x ~ empirical(«zeros(0)»)", "at least one element")]
    [InlineData("x ~ sphere(«0»)", "at least 1")]
    [InlineData("n ~ poisson(3)\nx ~ permutation(«n»)", "must follow from the inputs")]
    [InlineData("x ~ multinomial(«[1, 2]», [1, 1])", "one number")]
    [InlineData("x ~ multi_normal([0, 0], «[1, 1]»)", "a square matrix")]
    [InlineData("x ~ «multi_normal([0, 0, 0], [[1, 0], [0, 1]])»", "a vector of 2, to go with a 2 x 2 matrix")]
    [InlineData("x ~ «multi_normal(0, [[1, 2], [2, 1]])»", "positive semidefinite")]
    [InlineData("x ~ «multi_normal(0, [[1, 0.5], [0.4, 1]])»", "symmetric")]
    [InlineData("x ~ «multi_normal(0, [[0, 1], [1, 0]])»", "positive semidefinite")]
    [InlineData("x ~ «multi_normal(0, [[-1, 0], [0, 1]])»", "positive semidefinite")]
    [InlineData("x ~ «gaussian_copula([[2, 0], [0, 1]])»", "ones on its diagonal")]
    [InlineData("«x[1..3]» ~ sphere(2)", "cannot take a vector of 2")]
    [InlineData("x ~ normal(0, 1) in «2..1»", "the interval 2..1 is empty")]
    [InlineData("x ~ normal(0, 1) in «1..1»", "holds none of this normal's probability")]
    [InlineData("x ~ gamma(2, 1) in «-5..-1»", "holds none")]
    [InlineData("x ~ beta(2, 1) in «2..3»", "holds none")]
    [InlineData("x ~ poisson(3) in «1.2..1.8»", "holds none")]
    [InlineData("x ~ poisson(0) in «1..inf»", "holds none")]
    [InlineData("x ~ categorical([1, 0, 1]) in «2..2»", "holds none")]
    [InlineData("x ~ normal(0, 1) in «0 / 0»..1", "must be a number")]
    [InlineData("x ~ normal(0, 1) in «3»", "followed by a range")]
    [InlineData("x ~ dirichlet([1, 1]) in «0..1»", "cannot be truncated")]
    [InlineData("x = abs(«exp(1) in 0..1»)", "'in' can only follow a distribution")]
    [InlineData("x = cdf(«3», 1)", "needs a distribution first")]
    [InlineData("x = cdf(«norml»(0, 1), 1)", "'normal'")]
    [InlineData("x = cdf(«sphere(2)», [0, 1])", "sphere has no cdf")]
    [InlineData("x = pdf(«stable(1.5, 0, 1, 0)», 1)", "no density")]
    [InlineData("x = pdf(«sphere(2)», [0, 1, 0])", "the distribution of a vector of 2")]
    [InlineData("x = pdf(«multi_normal(0, [[1, 1], [1, 1]])», [0, 0])", "positive definite, to have a density")]
    [InlineData("x = quantile(normal(0, 1), «1.5»)", "between 0 and 1")]
    [InlineData("x ~ «flat() in 0..1»", "flat() is improper")]
    [InlineData("x ~ density(«exp», 0, 1)", "the name of a function of one argument")]
    [InlineData("fn f(t) { return t }\nx ~ density(«f», -1, 1)", "not negative")]
    [InlineData("fn f(t) { return 0 }\nx ~ density(«f», -1, 1)", "is 0 wherever")]
    [InlineData("fn f(t) { return 1 / t }\nx ~ density(«f», 0, 1)", "does not settle")]
    [InlineData("fn f(t) { u ~ uniform(0, 1); return u }\nx ~ density(«f», 0, 1)", "draw nothing")]
    [InlineData("fn f(t) { return 1 }\nx ~ density(f, 0, «inf»)", "max must be between")]
    [InlineData("fn f(t) { return 1 }\nx ~ «density(f, 1, 1)»", "min below max")]
    [InlineData("fn f(t) { return 1 }\nb ~ uniform(1, 2)\nx ~ «density(f, 0, b)»", "must follow from the inputs")]
    [InlineData("fn f(t) { return pdf(density(«f», 0, 1), t) }\nx = f(1)", "recursive")]
    public void A_mistake_is_refused_before_sampling(string marked, string words) => Models.AssertRefused($"{marked}\noutput x", words);

    [Theory]
    [InlineData("x ~ normal(0, 1) in 2..u", "is empty")]
    [InlineData("x ~ poisson(3) in u / 2..u", "holds none")]
    [InlineData("x ~ multi_normal(0, [[u, 1], [1, u]])", "positive semidefinite")]
    [InlineData("x ~ categorical([0, 0] * u)", "sum is positive")]
    [InlineData("x = 0\nif u < 2 { x ~ categorical([0, 0]) }", "sum is positive")]
    [InlineData("x = 0\nif u < 2 { x ~ gamma(2, 1) in 3..1 }", "is empty")]
    public void A_fault_that_hangs_on_a_draw_comes_in_the_sample(string text, string words) =>
        Assert.Contains(words, Models.Interpret(Models.Bind($"u ~ uniform(0, 1)\n{text}\noutput x")).Fault?.Message);

    [Fact]
    public void A_covariance_of_low_rank_is_accepted()
    {
        var value = Models.Run("""
            n = 60
            c = zeros(n, n)
            for i in 1..n { c[i] = exp(-((1..n) - i)^2 / 2000) }
            x ~ multi_normal(0, c)
            output roughness = max(abs(x[2..n] - x[1..n - 1]))
            """);
        Assert.InRange(value.Elements[0], 1e-4, 0.2);
    }
}
