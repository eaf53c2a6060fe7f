using Ulam.Engine.Execution;
using Ulam.Language;
using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Tests;

/// <summary>Under a design, a slow quantile is read from a table. The factor <c>one</c> rests on a draw, and keeps the search.</summary>
public class QuantileTableTests
{
    private const string Preamble = "w ~ uniform(1, 2)\none = w > 0\nv = [0.4, 2, 35]\nx = zeros(3)\n";

    [Theory]
    [InlineData("x ~ pert(0, v * ONE, 40)", 1e-11)]
    [InlineData("x ~ pert(v, v * ONE, [0.4, 3, 50], weight: v)", 1e-11)]
    [InlineData("x ~ gamma(v * ONE, w)", 1e-11)]
    [InlineData("x ~ inverse_gamma(v * ONE, 2) in 0.01..50 * w", 1e-11)]
    [InlineData("x ~ student_t(v * ONE, 100 * w, 2)", 1e-11)]
    [InlineData("x ~ dirichlet(v * ONE)", 1e-11)]
    [InlineData("x ~ chi_squared(v * ONE)", 1e-11)]
    [InlineData("x ~ inverse_gaussian(v * ONE, 2)", 1e-11)]
    [InlineData("x ~ von_mises(10, v * ONE)", 1e-11)]
    [InlineData("for i in 1..3 { x[i] ~ beta(v[i] * ONE, 3) }", 1e-11)]
    [InlineData("for i in 1..3 { for k in 1..3 * w { y ~ gamma(v[i] * ONE, k); x[i] += y } }", 1e-11)]
    [InlineData("u ~ gaussian_copula(0.5 + diag(ones(3)) / 2); x = quantile(pert(0, v * ONE, 40), u)", 1e-11)]
    [InlineData("x ~ poisson(v * ONE)", 0)]
    [InlineData("x ~ poisson([0, 1e4, 1e12] * ONE)", 0)]
    [InlineData("x ~ binomial([0, 9, 500] * ONE, [0.5, 1, 0.2])", 0)]
    [InlineData("x ~ negative_binomial(v * ONE, mean: 20) in 1..inf", 0)]
    [InlineData("x ~ hypergeometric([5, 50, 500] * ONE, 30, 33)", 0)]
    [InlineData("x ~ beta_binomial(40, v * ONE, 0.7)", 0)]
    public void A_table_gives_what_the_search_does(string draw, double tolerance)
    {
        Model quick = Bind(draw.Replace("ONE", "1")), slow = Bind(draw.Replace("ONE", "one"));
        Assert.Equal((false, true), (Searches(quick), Searches(slow)));
        for (var sample = 0; sample < 200; sample++)
        {
            Assert.Equal(Run(slow, sample), Run(quick, sample), (a, b) => Math.Abs(a - b) <= tolerance * Math.Abs(a));
        }

        Assert.False(Oracle.AssertAgrees(quick, 0, 40, new BlockLayout(8, 16), new BlockLayout(2, 8)));
    }

    [Theory]
    [InlineData("y[1..20000] ~ gamma(1..20000, 1); x[1] = sum(y)", true)]
    [InlineData("y[1..20000] ~ gamma(1 + (1..20000) % 7, 1); x[1] = sum(y)", false)]
    [InlineData("for i in 1..20000 { x[1] ~ gamma(i, 1) }", true)]
    [InlineData("for i in 1..20000 { for j in 1..3 { x[j] ~ pert(0, v[j], 40) } }", false)]
    [InlineData("s = 1; while s < 9 * w { x[1] ~ gamma(s, 1); s += 1 }", true)]
    public void Too_many_laws_are_left_to_the_search(string draws, bool searches) => Assert.Equal(searches, Searches(Bind(draws)));

    private static Model Bind(string draws) => ModelSource.Parse("m.ulam", $"{Preamble}{draws}\noutput x").Bind(
        new Dictionary<string, Tensor>(), 1_000_000, new DrawScheme { Inverts = true }, TestContext.Current.CancellationToken);

    private static bool Searches(Model model)
    {
        static bool Has(Expression expression) => expression is Map { Function: SearchedQuantile } || expression.Operands.Any(Has);
        return Statement.Flatten(model.Body).SelectMany(statement => statement.Expressions).Any(Has);
    }

    private static double[] Run(Model model, int sample)
    {
        var interpreter = Interpreter.ForSample(model, new Philox(1), sample, TestContext.Current.CancellationToken);
        Assert.Null(interpreter.Run(model.Body));
        return interpreter.Variables.Find(model.Outputs[0].Value)!.Elements;
    }
}
