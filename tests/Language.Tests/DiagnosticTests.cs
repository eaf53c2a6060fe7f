using Ulam.Language.Diagnostics;
using Ulam.Numerics;

namespace Ulam.Language.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData("x = 2 «**» 3", "x^2")]
    [InlineData("x = 1 «&&» 2", "'and'")]
    [InlineData("x «<-» 1", "Assign with =")]
    [InlineData("x = 1 «−» 2", "plain minus")]
    [InlineData("x = «2y»", "needs its *")]
    [InlineData("x = «1e999»", "too large")]
    [InlineData("x = 5«%»\noutput x", "0.05")]
    [InlineData("x = 1 < 2 «<» 3", "chained")]
    [InlineData("x = «(»1 + 2\noutput x", "not closed")]
    [InlineData("if 1 «{»\nx = 1", "not closed")]
    [InlineData("x = 1\n«}»", "closes nothing")]
    [InlineData("x = 1\n«+» 2", "end the line before")]
    [InlineData("x = 1 +«»", "expected a value")]
    [InlineData("if x «=» 1 { }", "==")]
    [InlineData("for i in 1«:»10 { }", "1..n")]
    [InlineData("for «(»i in 1..10) { }", "for i in 1..n")]
    [InlineData("x ~ normal(0, sd «=» 1)", "sd: value")]
    [InlineData("«ouptut» x = 1", "'output'")]
    [InlineData("x = 1; output «x» + 1", "needs a name")]
    [InlineData("«else» { }", "follows no 'if'")]
    public void Syntax(string marked, string words) => Models.AssertRefused(marked, words);

    [Theory]
    [InlineData("input volatility = 1\nz ~ normal(0, «volatilty»)", "Did you mean 'volatility'?")]
    [InlineData("x = «normal(0, 1)»", "x ~ normal(0, 1)")]
    [InlineData("x ~ «nromal»(0, 1)", "Did you mean 'normal'?")]
    [InlineData("x ~ «sqrt»(2)", "Assign its value with =")]
    [InlineData("x = «sqr»(2)", "Did you mean 'sqrt'?")]
    [InlineData("v = [1]; x = «v»(1)", "v[i]")]
    [InlineData("x = «exp(1, 2)»", "takes 1 argument, not 2")]
    [InlineData("x ~ «normal(0)»", "needs its sd")]
    [InlineData("x ~ normal(0, 1, «2»)", "too many")]
    [InlineData("x ~ normal(0, «sigma»: 1)", "normal(mean, sd)")]
    [InlineData("x ~ «lognormal(0, sd: 1)»", "cannot take")]
    [InlineData("x ~ «exponential(1, mean: 1)»", "cannot take")]
    [InlineData("if 1 { y = 1 }\nx = «y»", "lives only in the block")]
    [InlineData("for i in 1..2 { }\nx = «i»", "lives only in the block")]
    [InlineData("if 0 { x = «typo» }", "not defined")]
    [InlineData("fn unused() { return «typo» }", "not defined")]
    [InlineData("«total» += 1", "before it has a value")]
    [InlineData("«v»[1] = 1", "zeros(n)")]
    [InlineData("input a = 1; «a» = 2", "cannot be assigned")]
    [InlineData("input a = 1; fn f() { «a» ~ normal(0, 1); return a }", "cannot be assigned")]
    [InlineData("for i in 1..3 { «i» += 1 }", "cannot be assigned")]
    [InlineData("a = 1; input b = «a»", "earlier inputs")]
    [InlineData("fn f() { return «b» }; input a = f(); input b = 1", "earlier inputs")]
    [InlineData("fn f() { u ~ uniform(0, 1); return u }; input a = «f()»", "cannot depend on a draw")]
    [InlineData("input «a»", "--set a=VALUE")]
    [InlineData("input a = 1; input «a» = 2", "already an input")]
    [InlineData("output x = 1; output «x»", "already an output")]
    [InlineData("a = 1; fn f() { return «a» }", "cannot see")]
    [InlineData("fn f() { return g() }; fn g() { return «f»() }", "recursive")]
    [InlineData("fn «f»(x) { if x { return 1 } }", "without a 'return'")]
    [InlineData("fn «f»(true) { while true { return 1 } }", "without a 'return'")]
    [InlineData("if 1 { «output x = 1» }", "inside a block")]
    [InlineData("fn f() { «break»; return 1 }", "inside a loop")]
    [InlineData("«continue»", "'continue' must stand inside a loop")]
    [InlineData("if 1 { «match 1 to 1» }", "'match' cannot stand inside a block")]
    [InlineData("«return 1»", "inside a function")]
    public void Names(string marked, string words) => Models.AssertRefused(marked + "\noutput last = 1", words);

    [Theory]
    [InlineData("x = [1, 2] «+» [1, 2, 3]", "a vector of 2 and a vector of 3")]
    [InlineData("x = [1, 2] «>» [1, 2, 3]", "a vector of 2 and a vector of 3")]
    [InlineData("x = 1; «x» = [1, 2]", "keeps its shape")]
    [InlineData("if u > 0 { x = 1 } else { «x» = [1] }", "keeps its shape")]
    [InlineData("x = zeros(«floor(u)»)", "must follow from the inputs")]
    [InlineData("for i in 1..3 { x = v[«1..i»] }", "must follow from the inputs")]
    [InlineData("x = zeros(«2.5»)", "whole number")]
    [InlineData("x[«0»..3] ~ normal(0, 1)", "start at 1")]
    [InlineData("«x[1..2]» ~ normal(v, 1)", "a vector of 2 and cannot take a vector of 3")]
    [InlineData("x = [[1, 2], «[3]»]", "rows of one length")]
    [InlineData("x = «v[1, 1]»", "takes one index")]
    [InlineData("x = v[«v > 1»]", "If these are conditions")]
    [InlineData("if «v > 1» { }", "one number")]
    [InlineData("x = «matmul([[1, 2]], v)»", "a 1 x 2 matrix and a vector of 3")]
    [InlineData("fn f(x) { if x > 0 { return 1 }; return «[1]» }; x = f(u)", "earlier return")]
    [InlineData("x = «quantile(u, 0.99)»", "--quantiles")]
    [InlineData("x = (u - «mean(u)»)^2", "'u' is one number")]
    [InlineData("x = «sd(v[1] * u)»", "describes one sample")]
    [InlineData("x = «correlation(u, u)»", "their product")]
    [InlineData("x = diag(v) «*» v", "matmul(a, b)")]
    [InlineData("x = [0, «v»]", "concat(a, b)")]
    [InlineData("x = «concat(v, diag(v))»", "needs numbers and vectors")]
    [InlineData("x = «diag(u)»", "a vector or a square matrix, not a number")]
    [InlineData("x = «outer(v, u)»", "two vectors")]
    [InlineData("x = «row_sums(v)»", "needs a matrix")]
    [InlineData("x = «diff(diag(v))»", "needs a vector")]
    [InlineData("x = «interpolate(v, v, u)»", "xs and ys of one length")]
    [InlineData("x = «interpolate(u, [1, 3, 3], v)»", "xs that ascend")]
    [InlineData("x = zeros(«0.3 / 0.1»)", "round(0.3 / 0.1)")]
    [InlineData("x = «argmin(v * u) == 1..3»", "k == (1..n)")]
    [InlineData("x = «v * 1..3»", "from 'v * 1' to '3'")]
    [InlineData("x = v[«0»]", "Indices start at 1")]
    [InlineData("x = v[«-1»]", "the last is 3")]
    public void Shapes(string marked, string words) =>
        Models.AssertRefused($"u ~ normal(0, 1); v = [1, 2, 3]\n{marked}\noutput last = 1", words);

    [Theory]
    [InlineData("input s = -1; x ~ normal(0, «s»)", "sd must be finite and not negative, but it is -1")]
    [InlineData("x ~ bernoulli(«[0.5, 1.5]»)", "p[2] must be between 0 and 1, but it is 1.5")]
    [InlineData("x ~ «uniform(2, 1)»", "min is 2 and max is 1")]
    [InlineData("s = [1, -2]; for i in 1..2 { x ~ normal(0, «s[i]») }", "but it is -2")]
    [InlineData("x = «cholesky([[1, 2], [2, 1]])»", "positive definite")]
    [InlineData("x = «cholesky([[1, 0], [0.5, 1]])»", "symmetric")]
    [InlineData("x = «solve([[1, 2, 3], [4, 5, 6], [7, 8, 9]], [1, 2, 4])»", "not singular")]
    [InlineData("v = [1, 2]; x = v[«3»]", "from 1 to 2, but it is 3")]
    [InlineData("v = [1, 2]; x = v[«1.5»]", "but it is 1.5")]
    public void Fixed_values_that_are_wrong_are_mistakes(string marked, string words) =>
        Assert.False(Models.AssertRefused(marked + "\noutput last = 1", words).IsFault);

    [Theory]
    [InlineData("x = 1\n«while x > 0» { for k in 1..3 { x += 1 } }", "--max-steps")]
    [InlineData("v = [1, 2]; t = 0; for i in 1..2 { t += v[«i + 1»] }", "but it is 3 (sample 0")]
    [InlineData("output «x» = log(0)", "but it is -inf")]
    public void Faults_of_every_sample_are_found_before_any_runs(string marked, string words) =>
        Assert.True(Models.AssertRefused(marked + "\noutput last = 1", words).IsFault);

    [Theory]
    [InlineData("if u > 9 { x ~ normal(0, -1) }")]
    [InlineData("if 0 { x = [1, 2] + [1] }")]
    [InlineData("for i in 2..1 { x ~ poisson(-1) }")]
    [InlineData("fn f(x) { if x < 9 { return 0 }; return [1][2] }; x = f(u)")]
    public void What_may_never_run_is_no_mistake(string statement) =>
        Assert.Equal([1], Models.Run($"u ~ normal(0, 1)\n{statement}\noutput y = 1").Elements);

    [Theory]
    [InlineData("x = 1 + «sqrt(-2 * one)»; y = max(x, 0)", "the NaN arises here, from -2")]
    [InlineData("guarded = one < 0 ? log(-one) : 1; y = guarded * (0 «/» (1 - one))", "the NaN arises here, from 0 and 0")]
    [InlineData("y = one; for k in 1..5 { y = «exp(y)» }", "the infinity arises here, from 3814279")]
    [InlineData("big = 1 / (1 - one); y = big «-» big", "the NaN arises here, from inf and inf")]
    [InlineData("v = zeros(3); v[2] = «log(-one)»; y = sum(cumsum(v)[1..3 * one])", "the NaN arises here, from -1")]
    [InlineData("y = [1, «correlation([1, 1] * one, [1, 2])»][2]", "the NaN arises here")]
    [InlineData("y = 0; for k in 1..3 { y = k == 1 ? log(-one) : 1 }; y += «asin(2 * one)»", "the NaN arises here, from 2")]
    [InlineData("y ~ normal(0, «sqrt(-one)»)", "the NaN arises here, from -1")]
    [InlineData("y ~ «lognormal(1000 * one, 1)»", "the infinity arises here")]
    [InlineData("use processes; y = «heston_step([1, 1], 0, 1, 1, 1, 7 * one, 1)»", "the NaN arises here, from -48")]
    public void A_value_that_is_not_finite_is_traced_to_where_it_arose(string marked, string note) => Assert.All(
        ["one = 1", "one ~ bernoulli(1)"],
        one =>
        {
            string? report = null;
            var text = $"{one}\n{marked.Replace("«", "").Replace("»", "")}\noutput y";
            var refusal = Record.Exception(() => report = Models.Interpret(Models.Bind(text)).Fault?.InSample(0).ToString());
            Assert.Contains($"\nm.ulam:2:{marked.IndexOf('«') + 1}: note: {note}", report ?? refusal?.Message);
        });

    [Fact]
    public void An_infinity_that_was_written_is_not_laid_to_an_earlier_one() => Assert.DoesNotContain(
        "note", Models.Interpret(Models.Bind("u ~ uniform(0, 1)\ny = u / 0\ny = u + inf\noutput y")).Fault!.InSample(0).ToString());

    [Fact]
    public void A_report_shows_the_line_and_cannot_steer_a_terminal()
    {
        var refusal = Assert.Throws<ModelException>(() => Models.Bind("x = 1\r\n\toutput y = xx # \u001b[2J\r\n"));
        Assert.Equal("m.ulam:2:13: error: 'xx' is not defined\n     output y = xx # \uFFFD[2J\n                ^^", refusal.Message);
    }

    [Fact]
    public void An_element_of_an_input_cannot_be_given_alone()
    {
        var refusal = Assert.Throws<ModelException>(
            () => Models.Bind("input v = [1, 2]\noutput v", inputs: new() { ["v[1]"] = Tensor.Scalar(1) }));
        Assert.EndsWith("input a = 1; input v = [a, 2].", refusal.Message);
    }

    [Fact]
    public void An_unknown_input_suggests_the_nearest()
    {
        var refusal = Assert.Throws<ModelException>(
            () => Models.Bind("input spread = 1\noutput spread", inputs: new() { ["sprad"] = Tensor.Scalar(1) }));
        Assert.Equal("error: the model has no input 'sprad'\nDid you mean 'spread'?", refusal.Message);
    }

    [Fact]
    public void A_model_must_report_something() => Models.AssertRefused("«»x = 1", "reports nothing");
}
