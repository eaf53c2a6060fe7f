using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tests.Inference;

/// <summary>With a standard normal prior and unit errors, a posterior mean is sum(x y) / (1 + sum(x x)) over the values seen.</summary>
public sealed class MissingObservationTests
{
    private const string Data = """
        input y = [4, 0 / 0, 5, 0 / 0]
        input x = [1, 0 / 0, 2, 3]
        input m = [[4, 0 / 0], [0 / 0, 0 / 0], [3, 5]]
        input pairs = [[4, 2], [0 / 0, 0 / 0], [3, 1]]
        fn see(value, mean) { observe value ~ normal(mean, 1); return 0 }
        mu ~ normal(0, 1)
        output mu

        """;

    [Theory]
    [InlineData("observe y ~ normal(mu, 1)", 3, 2)]
    [InlineData("observe y ~ normal(mu * x, 1)", 14 / 6.0, 2)]
    [InlineData("observe y ~ normal(mu * ones(4), [1, 1, 1, 1]) in -100 * x..inf", 3, 2)]
    [InlineData("observe y - mu * x ~ normal(0, 1)", 14 / 6.0, 2)]
    [InlineData("observe log(exp(y)) ~ normal(mu, 1)", 3, 2)]
    [InlineData("observe y[2] ~ normal(mu, 1); observe y[1] ~ normal(mu, 1)", 2, 1)]
    [InlineData("for i in 1..4 { observe y[i] ~ normal(mu * x[i], 1) }", 14 / 6.0, 2)]
    [InlineData("for value in y { observe value - mu ~ normal(0, 1) }", 3, 2)]
    [InlineData("for i in 1..4 { unused = see(y[i], mu) }", 3, 2)]
    [InlineData("for i in 1..4 { if mu > 0 { observe y[i] ~ normal(mu, 1) } else { observe y[i] ~ normal(mu, 1) } }", 3, 2)]
    [InlineData("for i in 1..4 { if not is_missing(y[i]) { observe y[i] ~ normal(mu, 1) } }", 3, 0)]
    [InlineData("observe is_missing(y) ? 0.5 : y ~ normal(mu, 1)", 2, 0)]
    [InlineData("observe y > 4.5 ~ normal(mu, 1)", 1 / 3.0, 2)]
    [InlineData("for i in 1..4 { observe y[i] > 4.5 ~ normal(mu, 1) }", 1 / 3.0, 2)]
    [InlineData("observe m ~ normal(mu, 1)", 3, 3)]
    [InlineData("for i in 1..3 { observe m[i] ~ normal(mu * [1, 2], 1) }", 17 / 7.0, 3)]
    [InlineData("observe pairs ~ multi_normal([mu, mu], diag([1, 1]))", 2, 2)]
    [InlineData("for i in 1..3 { observe pairs[i] ~ multi_normal([mu, mu], diag([1, 1])) }", 2, 2)]
    [InlineData("for i in 1..4 { v = log(exp(y[i])); observe v ~ normal(mu, 1) }", 3, 2)]
    [InlineData("for i in 1..4 { fit = mu * x[i]; r = y[i] - fit; z = r / 1; observe z ~ normal(0, 1) }", 14 / 6.0, 2)]
    [InlineData("for i in 1..4 { unused = see(y[i] - mu, 0) }", 3, 2)]
    [InlineData("r = y - mu * x; observe r ~ normal(0, 1)", 14 / 6.0, 2)]
    [InlineData("r = y - mu; for i in 1..4 { observe r[i] ~ normal(0, 1) }", 3, 2)]
    [InlineData("fit = mu * x; observe y ~ normal(fit, 1)", 14 / 6.0, 2)]
    [InlineData("for i in 1..4 { v = y[i] + 0; if is_missing(v) { v = 0.5 }; observe v ~ normal(mu, 1) }", 2, 0)]
    [InlineData("shift = mu; r = y[1] - shift + 0 * y[1]; shift = 100; observe r ~ normal(0, 1)", 2, 0)]
    [InlineData("for i in [1, 3] { j = i; v = y[j] + 0; for k in 1..2 { observe v ~ normal(mu, sqrt(2)); j = 2 } }", 3, 0)]
    public void A_missing_value_adds_nothing_and_is_counted(string observations, double mean, int skipped) =>
        Assert.All([SamplerKind.Nuts, SamplerKind.Importance], sampler =>
        {
            var options = new InferenceOptions { Sampler = sampler, Draws = sampler == SamplerKind.Nuts ? 500 : 100_000 };
            var method = TestJobs.Prepare(Data + observations, options);

            TestJobs.AssertNear(mean, TestJobs.Finish(method).Summarize().Outputs[0]);
            Assert.Equal(skipped, method.MissingObservations);
        });

    [Fact]
    public void A_missing_predictor_is_not_skipped()
    {
        var method = TestJobs.Prepare(Data + "observe [1, 2, 3, 4] ~ normal(mu * x, 1)", new InferenceOptions());

        var fault = Assert.IsType<JobEnd.Failed>(TestJobs.Finish(method).End).Fault.ToString();
        Assert.Contains("mean[2] must be a finite number", fault);
        Assert.Contains("impute it", fault);
    }

    [Theory]
    [InlineData("observe log(y - 4.5) ~ normal(mu, 1)", "'observe' skips only what is missing in an input")]
    [InlineData("observe y - mean(y) ~ normal(mu, 1)", "'observe' skips only what is missing in an input")]
    [InlineData("v = log(y - 4.5); observe v ~ normal(mu, 1)", "'observe' skips only what is missing in an input")]
    [InlineData("observe [1, 0 / 0] ~ normal(mu, 1)", "'observe' skips only what is missing in an input")]
    [InlineData("observe m ~ multi_normal([mu, mu], diag([1, 1]))", "only a whole vector")]
    [InlineData("observe y ~ uniform(0, 4.5)", "'y[3]', in row 3, is 5")]
    [InlineData("observe y - 4 ~ normal(mu, [1, 1, -1, 1])", "[3]")]
    [InlineData("observe 5 - y ~ lognormal(mu, 1)", "row 3")]
    public void Any_other_NaN_is_a_mistake_and_a_mistake_names_the_row_of_the_data(string observations, string message) => Assert.Contains(
        message, Assert.Throws<ModelException>(() => TestJobs.Prepare(Data + observations, new InferenceOptions())).Message);
}
