using Ulam.Engine.Execution;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Tests;

public class LogWeightTests
{
    [Fact]
    public void Both_executors_give_the_same_log_weight()
    {
        var model = TestJobs.Bind("""
            x[1..3] ~ normal(0, 1) via normal(1, 2) in -1..inf
            n ~ poisson(2)
            for i in 1..n { if x[1] > i - 1 { score -x^2 } else { observe i ~ poisson(exp(x[2])) } }
            """);
        var weight = new ModelOutput("w", model.LogWeight!, null, null);
        Assert.False(Oracle.AssertAgrees(model with { Outputs = [weight] }, 0, 100, new BlockLayout(8, 64), new BlockLayout(2, 16)));
    }
}
