namespace Ulam.Language.Tests;

public class WeightTests
{
    private const double StandardNormalAtOne = -1.4189385332046727;

    [Theory]
    [InlineData("score 2; score [1, 2, 3]", 8)]
    [InlineData("score = 3; score score; observe = 1; score -observe", 2)]
    [InlineData("for i in 1..4 { if i > 1 { score i } }", 9)]
    [InlineData("fn f(a) { score a; if a > 1 { return 1 }; return 0 }\nx = f(2) + f(3)", 5)]
    [InlineData("observe [1, -1] ~ normal(0, 1)", 2 * StandardNormalAtOne)]
    [InlineData("observe 1 ~ normal(0, 1) in 0..inf", StandardNormalAtOne + 0.6931471805599453)]
    [InlineData("x[1..2] ~ uniform(0, 4) via uniform(0, 1)", -2.772588722239781)]
    [InlineData("x ~ uniform(0, 1) via uniform(2, 3)", double.NegativeInfinity)]
    public void Statements_add_to_the_log_weight(string text, double expected)
    {
        var model = Models.Bind(text + "\noutput result = 1");
        Assert.Equal(expected, Models.Interpret(model).Variables.Find(model.LogWeight!)!.Elements[0], 1e-12);
    }

    [Fact]
    public void A_model_without_them_has_no_weight() => Assert.Null(Models.Bind("x ~ normal(0, 1)").LogWeight);

    [Theory]
    [InlineData("input y = [1, 2, -1]\nm ~ exponential(1)\n«observe y ~ poisson(m)»", "'y[3]', in row 3, is -1")]
    [InlineData("input y = [1, 2.5]\nm ~ exponential(1)\nfor i in 1..2 { «observe y[i] ~ poisson(m)» }", "'y[2]', in row 2, is 2.5")]
    [InlineData("m[1..2] ~ exponential(1)\nobserve [1, 2, 3] ~ «poisson(m)»", "a vector of 2 and a vector of 3")]
    [InlineData("input y = 1\n«y» ~ normal(0, 1)", "write observe y")]
    [InlineData("x ~ normal(0, 1) via «poisson(2)»", "only one of them is discrete")]
    public void Mistakes_name_their_cause(string marked, string words) => Models.AssertRefused(marked, words);
}
