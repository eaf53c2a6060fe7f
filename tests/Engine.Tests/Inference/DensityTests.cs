using System.Globalization;
using CsCheck;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Language.Evaluation;

namespace Ulam.Engine.Tests.Inference;

public class DensityTests
{
    private const string Free = "a ~ flat(); b ~ flat(); v[1..5] ~ flat(); m[1..3, 1..3] ~ flat()\n";
    private const int FreeCoordinates = 16;

    [Theory]
    [InlineData("score sin(v) + cos(a) * tan(v / 2) + asin(v / 2) * acos(b / 2) + atan(v) + atan2(v, a) + tanh(v) "
        + "+ abs(v)^a + v^3 + v % b")]
    [InlineData("score expm1(v) + log1p(v^2) + lgamma(3 * v) + log_choose(5 + a, 2 + v) + logit(0.5 + v / 3) + inv_logit(v) + sqrt(2 + v)")]
    [InlineData("score clamp(v, -abs(a), abs(b)) + min(v, a) * max(v, b) + floor(v) * a + (v > 0 ? log(v) : sqrt(-v)) + a / v")]
    [InlineData("score product(v) + mean(m) * variance(v) + sd(m) + min(v) * max(m) + log_sum_exp(v) + dot(v, v^2) "
        + "+ correlation(v, exp(v))")]
    [InlineData("score cumsum(v)^2 + sort(v) * (1..5) + median(m) + quantile(v, inv_logit(a)) + v[argmax(v)]")]
    [InlineData("score cumprod(1 + v)^2 + cummax(v) * cummin(v) * (1..5) + sinh(v) * cosh(a) + log(2 + v, 3 + b)")]
    [InlineData("score interpolate(v, [-2, a / 9, 2], m[1])^2; score row_sums(m * diag(v[1..3])) * col_sums(outer(m[1], diff(v)[1..3]))")]
    [InlineData("score rank(v) * v^2 + exp(v)[order(v * a)] * (1..5)")]
    [InlineData("for i in 1..5 { if v[i] < a { continue }; score v[i] * b; if i > 3 and b > 0 { break }; score v[i]^2 }")]
    [InlineData("c = matmul(m, transpose(m)); score cholesky(c) * m; score solve(m, v[1..3]); score solve(c, m) / 100")]
    [InlineData("x = [[1, 2], [3, 5], [0, 1]]; score matmul(x, [a, b])^2; score matmul(v[3..5], m)^2; "
        + "score matmul(m, v[1..3])^2 * matmul(v, v)")]
    [InlineData("k = 2 + (a > 0) + 2 * (b > 0); score sum(v[1..k])^2 + dot(v[1..k], v[6 - k..5]) "
        + "+ log_sum_exp(m[1..k / 2 > 1 ? 3 : 2, 2])")]
    [InlineData("k = 1 + (v > 0) + (v > 0.5); score m[k, 2]^2 * v[k]; w = v; w[k[1]] += a * b; score w^2")]
    [InlineData("x = exp(a); while x < 1e6 { x = 2 * x + b^2; score log(x) * v[1] }")]
    [InlineData("score pdf(gamma(2 + a, 2 + b), 2 + v) + cdf(normal(a, 2), v) + log_sf(beta(2 + a, 2), 0.5 + v / 3) "
        + "+ quantile(normal(a, 1), inv_logit(b))")]
    [InlineData("x[1..2] ~ normal(a, exp(b)) in v[1] - 1..v[2] + 2; y ~ gamma(2 + a, 1) in exp(x[1])..inf; "
        + "z ~ uniform(-y, y); score x * z")]
    [InlineData("p[1..2, 1..3] ~ dirichlet(exp(v[1..3])); s ~ sphere(3); t ~ ball(3); "
        + "observe [1, 0, 4] ~ multinomial(5, p[2]); score s * t")]
    [InlineData("x ~ multi_normal(v[1..3], matmul(m, transpose(m)) + 1); "
        + "observe x ~ multi_student_t(3 + a, 0, [[2, b, 0], [b, 2, 0], [0, 0, 1]])")]
    [InlineData("observe [0, 3] ~ poisson(exp(a)); observe [0, 1] ~ bernoulli_logit(b); observe 2 ~ negative_binomial(2 + a, mean: 2 + b)")]
    [InlineData("observe 0..4 ~ binomial(4, inv_logit(v)); observe 2 ~ categorical(exp(v)); observe 3 ~ poisson_log(a) in 1..5")]
    [InlineData("observe 2 + v ~ weibull(2 + a, 2 + b); observe v ~ student_t(3 + a, b, 2); "
        + "observe 2 + v ~ lognormal(mean: 2 + a, sd: 2 + b)")]
    [InlineData("observe v ~ von_mises(a, 2 + b); observe 2 + v ~ gig(a, 2 + b, 1); observe 2 + v ~ inverse_gaussian(2 + a, 2 + b)")]
    [InlineData("score log_sf(gamma(2 + a, 2 + b), 2 + v) + cdf(poisson(3 + a), 2) + cdf(binomial(9, inv_logit(b)), 3) "
        + "+ cdf(negative_binomial(2 + a, mean: 2 + b), 3) + cdf(gamma(3, 2 + b), 0) + cdf(beta(1, 3), max(v, 0))")]
    [InlineData("observe 2 + v ~ gompertz(1 + a, 1 + b); observe 2 + v ~ log_logistic(2 + a, 2 + b); "
        + "observe v ~ pert(-1, a, 1, weight: 2 + b); score log_sf(gompertz(1 + a, 1 + b), 2 + v)")]
    [InlineData("observe v ~ generalized_extreme_value(a, 3 + b, m[1, 1]); observe v ~ generalized_extreme_value(a, 2, 1e-6 * b); "
        + "x ~ generalized_extreme_value(a, 2, b); score quantile(generalized_extreme_value(x, 1, b), inv_logit(v))")]
    [InlineData("observe [0, 3, 9] ~ beta_binomial(9, exp(3 * a), exp(3 * b)); observe 2 ~ beta_binomial(9, 2 + a, 2 + v) in 1..5")]
    [InlineData("observe 3 * v ~ metalog([0.1, 0.5, 0.9], [a - 5, 0, 5 + a]); x ~ metalog([0.1, 0.5, 0.9], [2, 4 + b, 7], 0, 9 + a); "
        + "score x * cdf(metalog([0.1, 0.3, 0.5, 0.7, 0.9], [-9 + a, -3, b / 9, 3, 9]), v)")]
    [InlineData("observe 2 + v ~ gamma(p5: 1 + a, p95: 4 + b); observe 0.5 + v / 3 ~ beta(p10: 0.2 + a / 9, p90: 0.8 + b / 9); "
        + "observe 2 + v ~ lognormal(p5: 1 + a, p95: 4 + b); observe 2 + v ~ gompertz(p5: 1 + a / 2, p95: 4 + b)")]
    [InlineData("observe [0.2, 0.7] ~ gaussian_copula(spearman: [[1, a], [a, 1]]); "
        + "observe [0.2, 0.7] ~ t_copula(4, kendall: [[1, b], [b, 1]]); "
        + "score m * nearest_correlation(m + transpose(m) + diag(1 - 2 * diag(m)))")]
    public void Gradients_and_cones_agree_with_differences(string body)
    {
        using var density = new TestDensity(Free + body);
        Gen.Int.Select(seed => new Random(seed)).Check(
            random =>
            {
                density.AssertGradientAt(Point(random, density.Size));
                density.AssertConesBetween(Point(random, density.Size), Point(random, density.Size));
            },
            cases: 3);
    }

    [Fact]
    public void Generated_models_agree_with_the_interpreter_and_with_differences() =>
        AssertGeneratedModelsAgree(generator => generator.Write(), cases: 100);

    [Fact]
    public void Generated_models_in_a_long_loop_are_batched_to_the_same_density() =>
        AssertGeneratedModelsAgree(generator => generator.WriteRows(), cases: 40);

    [Theory]
    [InlineData("for i in 1..n { observe i % 3 == 0 ~ bernoulli(inv_logit(v[1 + i % 5] + b * sin(i))) }", 0)]
    [InlineData("for i in 1..n { if i % 2 { observe i ~ weibull(2 + a, n) } else { score log_sf(weibull(2 + a, n), i) } }", 0)]
    [InlineData("for i in 1..n { score log_sum_exp(v[1..2] + log_pdf(normal([a, b], 1), sin(i))) }", 0)]
    [InlineData("for i in 1..n { observe cos(i) ~ normal(dot(sin([i, 2 * i]), [a, b]), 1) }", 0)]
    [InlineData("for i in 1..n { z ~ normal(a, exp(b)) in 0..inf; observe i % 4 ~ poisson(z) }", 2)]
    [InlineData("for i in 1..n { observe sin(i) ~ normal(v[1 + (a > sin(i))], 1) }", 0)]
    [InlineData("s = 1; for i in 1..n { observe sin(i) ~ student_t(4, a, sqrt(s)); s = (sin(i) - a)^2 + inv_logit(b) * s }", 9)]
    public void The_steps_of_a_loop_run_together_but_for_a_recurrence(string loop, int instructionsPerStep)
    {
        int Instructions(int n)
        {
            using var density = new TestDensity($"{Free}n = {n}; {loop}");
            density.AssertGradientAt(Point(new Random(n), density.Size));
            return density.Machine.Program.Tables.Instructions[density.Machine.Program.DensityAndGradient].Count;
        }

        Assert.InRange(Instructions(800) - Instructions(400), -20, (400 * instructionsPerStep) + 20);
    }

    [Theory]
    [InlineData("observe sin(i) ~ normal(v[1 + i % 5] + b * cos(i), exp(a)); score a", true)]
    [InlineData("s = exp(a + i / n); if i % 3 { observe i / n ~ weibull(2 + b, s) } else { score log_sf(weibull(2 + b, s), i / n) }", true)]
    [InlineData("k = i % 7; if k < 2 { u = a } else if i == 9 { u = 1 } else { u = b * k }; score i > 1 ? u * v[2 - (i < 3)] : u^2", true)]
    [InlineData("score v[1 + (a > sin(i))] * (b > cos(i) ? a : b)", true)]
    [InlineData("if a > sin(i) { score b * v[1] }", false)]
    [InlineData("x = sin(x + a) / 2; score x * b", false)]
    [InlineData("x = a * cos(i)", false)]
    public void A_long_loop_whose_steps_pass_nothing_on_is_not_written_out(string step, bool isTogether)
    {
        var body = $"n = 5100; x = a; for j in 1..2 {{ for i in j..n {{ {step} }} }}; score x * sum(m) + b * sum(v); output a";
        using var density = new TestDensity(Free + body);
        double[] first = Point(new Random(1), FreeCoordinates), second = Point(new Random(2), FreeCoordinates);
        var change = Interpret(body, second) - Interpret(body, first);
        Assert.Equal(change, density.At(second) - density.At(first), 1e-9 * (1 + Math.Abs(change)));
        density.AssertGradientAt(first);
        density.AssertConesBetween(first, second);
        Assert.True(!isTogether || density.Machine.Program.Graph.Nodes.Length < 300);
    }

    [Theory]
    [InlineData("for i in 1..99 { observe 0 ~ normal(0, a + i / 100) }")]
    [InlineData("for i in 1..99 { observe 1 ~ categorical([1, a + i / 100]) }")]
    [InlineData("for i in 1..99 { score log_sum_exp(log([max(a + i / 100, 0), 0])) }")]
    public void One_step_of_a_batched_loop_rejects_a_point(string loop)
    {
        using var density = new TestDensity("a ~ flat(); " + loop);
        Assert.Single(density.Gradient([-0.005]));
        Assert.Equal(double.NegativeInfinity, density.At([-0.015]));
        Assert.Equal(double.NegativeInfinity, density.Machine.Differentiate([0], new double[1]));
    }

    [Fact]
    public void A_gradient_allocates_nothing_and_has_the_same_bits_at_every_width()
    {
        const string Model = Free + """
            x = (1..101) / 50
            observe x > 1 ~ bernoulli_logit(a + b * x)
            score sum(sort(v)[1..2 + (a > 0)]) + log(cholesky(matmul(m, transpose(m)))[2, 2]) + sum(solve(m, v[1..3]))
            """;
        var point = Point(new Random(1), FreeCoordinates);
        using var widest = new TestDensity(Model);
        foreach (var width in new[] { 1, 2, 4 })
        {
            using var narrow = new TestDensity(Model, width);
            Assert.Equal([widest.At(point), .. widest.Gradient(point)], [narrow.At(point), .. narrow.Gradient(point)]);
        }

        var (coordinates, gradient, before) = (new[] { 0, 1 }, new double[2], GC.GetAllocatedBytesForCurrentThread());
        widest.Machine.Differentiate(coordinates, gradient);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData("for i in 1..n { for j in 1..n - 1 { score s[i, j] * s[i, j + 1] + s[j, i] * s[j + 1, i] } }")]
    [InlineData("score 0.4 * (sum(s[1..n - 1, 1..n] * s[2..n, 1..n]) + sum(s[1..n, 1..n - 1] * s[1..n, 2..n]))")]
    [InlineData("e = 0; for i in 2..n { for j in 2..n { e += s[i, j] * (s[i - 1, j] + s[i, j - 1]) } }; score e / 2")]
    public void A_site_of_an_image_costs_the_same_at_any_size(string neighbours)
    {
        int Costliest(int n)
        {
            using var density =
                new TestDensity($"n = {n}; w[1..n, 1..n] ~ bernoulli(0.5); s = 2 * w - 1; observe 0.3 ~ normal(s, 1)\n{neighbours}");
            var (program, cones) = (density.Machine.Program, density.Machine.Program.Cones);
            var codes = cones.SelectMany(cone => program.Tables.Instructions[cone.Instructions]).Select(instruction => instruction.Code);
            Assert.DoesNotContain(codes, code => code is Opcode.Routine or Opcode.Sum or Opcode.Terms);
            return cones.Max(cone => cone.Length);
        }

        Assert.Equal(Costliest(8), Costliest(24));
    }

    private static double[] Point(Random random, int size) => [.. Enumerable.Range(0, size).Select(_ => (1.8 * random.NextDouble()) - 0.9)];

    private static double Interpret(string body, double[] point)
    {
        string List(Range part) => $"[{string.Join(", ", point[part].Select(x => x.ToString("R", CultureInfo.InvariantCulture)))}]";
        var model = TestJobs.Bind(
            $"a = {List(..1)}[1]; b = {List(1..2)}[1]; v = {List(2..7)}; m = [{List(7..10)}, {List(10..13)}, {List(13..)}]\n{body}");
        var interpreter = new Interpreter(null, model.MaxSteps, TestContext.Current.CancellationToken);
        Assert.Null(interpreter.Run(model.Body));
        return interpreter.Variables.Find(model.LogWeight!)!.Elements[0];
    }

    private static void AssertGeneratedModelsAgree(Func<DensityGenerator, string> write, int cases) => Gen.Int.Check(
        seed =>
        {
            var random = new Random(seed);
            var body = write(new DensityGenerator(random));
            double[] first = Point(random, FreeCoordinates), second = Point(random, FreeCoordinates);
            using var density = new TestDensity(Free + body);
            var change = Interpret(body, second) - Interpret(body, first);
            Assert.Equal(change, density.At(second) - density.At(first), 1e-9 * (1 + Math.Abs(change)));
            density.AssertGradientAt(first);
            density.AssertConesBetween(first, second);
        },
        cases: cases,
        print: seed => write(new DensityGenerator(new Random(seed))));
}
