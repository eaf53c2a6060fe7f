using Ulam.Language.Diagnostics;

namespace Ulam.Language.Tests;

public sealed class FaultDataTests
{
    [Theory]
    [InlineData("x = 1 +", "Syntax", null)]
    [InlineData("x = y", "Name", null)]
    [InlineData("input x", "Input", null)]
    [InlineData("x = [1, 2] + [1, 2, 3]", "Shape", null)]
    [InlineData("x = zeros(2.5)", "Shape", 2.5)]
    [InlineData("fn f(n) { return zeros(n) }\nx = f(2.5)", "Shape", 2.5)]
    [InlineData("x = zeros(1e9)", "Limit", null)]
    [InlineData("x ~ flat()", "Unsupported", null)]
    [InlineData("x ~ normal(0, -0.5)", "BadArgument", null)]
    [InlineData("x ~ binomial(2.5, 0.5)", "BadArgument", 2.5)]
    [InlineData("v = [1, 2]; x = v[1.5]", "BadIndex", 1.5)]
    [InlineData("v = [1, 2]; x = v[3]", "BadIndex", null)]
    [InlineData("x = 1 / 0", "NotFinite", null)]
    [InlineData("x = 0; while true { x += 1 }", "TooManySteps", null)]
    public void A_refusal_holds_its_code_and_any_fraction_that_caused_it(string text, string code, double? fraction)
    {
        var diagnostic = Refusal(text);
        Assert.Equal((code, fraction), (diagnostic.Code.ToString(), diagnostic.Fraction));
    }

    [Fact]
    public void A_fault_of_every_sample_says_so() => Assert.Equal(SampleKind.EverySample, Refusal("x = 1 / 0").Sample?.Kind);

    [Theory]
    [InlineData("input x", "data")]
    [InlineData("x = seed(1)", "seed")]
    [InlineData("x = np.loadtxt(1)", "data")]
    [InlineData("x = E", "quantiles")]
    [InlineData("output mean(x)", "quantiles")]
    [InlineData("print(x)", "report")]
    [InlineData("x = 0; while true { x += 1 }", "max-steps")]
    public void A_remedy_holds_an_option_by_its_name(string text, string option) =>
        Assert.Contains(Refusal(text).Remedy!.Parts, part => part.Kind == PhrasePartKind.Option && part.Text == option);

    private static Diagnostic Refusal(string text) =>
        Assert.Throws<ModelException>(() => Models.Bind($"{text}\noutput last = x", maxSteps: 100)).Diagnostic;
}
