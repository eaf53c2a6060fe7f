using Ulam.Language.Semantics;
using Ulam.Numerics;

namespace Ulam.Language.Tests;

public class MeaningTests
{
    private const string Arrays = "v = [10, 20, 30, 40] * one\nm = [[1, 2, 3], [4, 5, 6]] * one\n";

    [Theory]
    [InlineData("1_000_000 + .5 + 1e-3 + 2.", 1000002.501)]
    [InlineData("-2^2", -4)]
    [InlineData("2^-one", 0.5)]
    [InlineData("2^3^(2 * one)", 512)]
    [InlineData("(-2 * one)^3", -8)]
    [InlineData("[-7, 7] * one % [3, -3]", 2, -2)]
    [InlineData("10 - 4 - 3 * one / 2 / 3", 5.5)]
    [InlineData("not one == 2 and 3 or 0", 1)]
    [InlineData("one and 7", 1)]
    [InlineData("0 ? 1 : one ? 2 : 3", 2)]
    [InlineData("one + 1..one + 3", 2, 3, 4)]
    [InlineData("len(3..2)", 0)]
    [InlineData("v > 15 ? v : -1", -1, 20, 30, 40)]
    [InlineData("0 * one and v > 15", 0, 0, 0, 0)]
    [InlineData("one == 1 or v[9] > 0", 1)]
    [InlineData("one == 0 ? v[9] : v[2 * one]", 20)]
    [InlineData("v[2..3]", 20, 30)]
    [InlineData("v[one..one + 1]", 10, 20)]
    [InlineData("v[[4, 1, 1] * one]", 40, 10, 10)]
    [InlineData("m[2 * one]", 4, 5, 6)]
    [InlineData("m[1..2, 3 * one]", 3, 6)]
    [InlineData("m[, 2]", 2, 5)]
    [InlineData("m[[2, 1], 2..3]", 5, 6, 2, 3)]
    [InlineData("m[2][one]", 4)]
    [InlineData("[[one, 2], v[1..2]]", 1, 2, 10, 20)]
    [InlineData("[len(v), len(m), rows(m), cols(m), rows(v), cols(v)]", 4, 6, 2, 3, 4, 1)]
    [InlineData("[sum(m), product(v), mean(v), variance(v), sd([1, 3, 5] * one)]", 21, 240000, 25, 500.0 / 3, 2)]
    [InlineData("[min(m), max(m), min(3, one, 2), argmin([2, 1, 1] * one), argmax([3, 3, 1] * one)]", 1, 6, 1, 2, 1)]
    [InlineData("[median(v), median(m[1]), quantile(v, 0.1), quantile(v, one)]", 25, 2, 13, 40)]
    [InlineData("quantile(v, [0, 0.5])", 10, 25)]
    [InlineData("correlation(v, [1, 3, 2, 4])", 0.8)]
    [InlineData("log_sum_exp([1000, 1000] * one) - log(2)", 1000)]
    [InlineData("exp(log_sum_exp([-inf, -inf] * one))", 0)]
    [InlineData("cumsum(v)", 10, 30, 60, 100)]
    [InlineData("sort([3, -1, 2, 9, 2, 0, 7] * one)", -1, 0, 2, 2, 3, 7, 9)]
    [InlineData("transpose(m)", 1, 4, 2, 5, 3, 6)]
    [InlineData("matmul(m, transpose(m))", 14, 32, 32, 77)]
    [InlineData("matmul(m, [1, 0, 2])", 7, 16)]
    [InlineData("matmul([1, 2], m)", 9, 12, 15)]
    [InlineData("cholesky([[4, 2], [2, 10]] * one)", 2, 0, 1, 3)]
    [InlineData("solve([[0, 2, 1], [1, 0, 0], [3, 1, 0]] * one, [7, 1, 5])", 1, 2, 3)]
    [InlineData("solve([[2, 0], [0, 4]] * one, [[1, 0], [0, 1]])", 0.5, 0, 0, 0.25)]
    [InlineData("[sum(v[2..3 * one]), sum(v[5..one]), product(v[one..0]), len(v[one..3])]", 50, 0, 1, 3)]
    [InlineData("[sum(m[2, 1..2 * one]), sum(m[1..2 * one, 3]), sum(m[1..2 * one, 2..3 * one]), sum(m[[2, 2], one..2])]", 9, 9, 16, 18)]
    [InlineData("dot(v[1..3 * one], m[1])", 140)]
    [InlineData("[round(2.5 * one), round(-1.5), floor(-0.5), ceil(0.5), sign(-3), clamp(5, 0, one)]", 2, -2, -1, 1, -1, 1)]
    [InlineData("exp(log_choose([5, 5, 5], [2, 0, 6] * one))", 10, 1, 0)]
    [InlineData("concat(is_missing([1, 0 / 0, inf] * one), is_missing(0 / 0), is_missing(one))", 0, 1, 0, 1, 0)]
    [InlineData("[true, false, not true] * one", 1, 0, 0)]
    [InlineData("[round(3.14159 * one, 2), round(1250 * one, -2), round(1e308, 2 * one)]", 3.14, 1200, 1e308)]
    [InlineData("[floor(log10(1000 * one)), ceil(log10(0.001 * one)), log(8 * one, 2), log10(2 * one)]", 3, -3, 3, 0.3010299956639812)]
    [InlineData("log([1, 9, 27], 3 * one)", 0, 2, 3)]
    [InlineData("[sinh(1e-20 * one), sinh(-one), cosh(2 * one)]", 1e-20, -1.1752011936438014, 3.7621956910836314)]
    [InlineData("concat(ones(2), ones(2, 1)[2] * one, [], v[3..4], one, 7)", 1, 1, 1, 30, 40, 1, 7)]
    [InlineData("concat(reverse(v), diff(v^2), diff(v[1..1]), reverse(v[1..0]))", 40, 30, 20, 10, 300, 500, 700)]
    [InlineData("concat(cumprod(m[2]), cummax([-2, -3, 5] * one), cummin([2, 3, -5] * one))", 4, 20, 120, -2, -2, 5, 2, 2, -5)]
    [InlineData("cummax([1, 0 / 0, 2] * one) > 0", 1, 0, 0)]
    [InlineData("concat(order([5, -inf, 5, 2, inf] * one), order([one]), order(v[1..0]))", 2, 4, 1, 3, 5, 1)]
    [InlineData("concat(rank([5, -inf, 5, 2, inf] * one), rank([0 / 0, one]) > 0)", 3.5, 1, 3.5, 2, 5, 0, 0)]
    [InlineData("[all(order(-(1..300) * one) == reverse(1..300)), sum(rank((1..300) % 7 * one))]", 1, 45150)]
    [InlineData("diag(v[1..2])", 10, 0, 0, 20)]
    [InlineData("diag(m[, 2..3])", 2, 6)]
    [InlineData("outer(v[1..2], m[1])", 10, 20, 30, 20, 40, 60)]
    [InlineData("concat(row_sums(m), col_sums(m))", 6, 15, 5, 7, 9)]
    [InlineData("[any(v > 35), any(v > 40), all(m), all(m - 1), any([1, -1] * one), any(v[one..0]), all(v[one..0])]", 1, 0, 1, 0, 1, 0, 1)]
    [InlineData("[any([0, 0, 1][1..2 * one]), all([2, 2, 0][1..2 * one])]", 0, 1)]
    [InlineData("interpolate([-inf, 10, 15, 20, 39, 40, 99] * one, v, [1, 3, 2, 12])", 1, 1, 2, 3, 11, 12, 12)]
    [InlineData("[interpolate(25 * one, v, -v), interpolate(0 / 0 * one, v, v) > 0]", -25, 0)]
    [InlineData("1..0.3 / 0.1", 1, 2, 3)]
    public void Expressions(string expression, params object[] expected) => AssertGives($"{Arrays}output result = {expression}", expected);

    [Theory]
    [InlineData("w = v; w[1] = 0; result = v[1] + w[2]", 30)]
    [InlineData("result = v; result[2..3] = 0; result[4] /= 8", 10, 0, 0, 5)]
    [InlineData("result = v; result[2..4] = result[1..3]", 10, 10, 20, 30)]
    [InlineData("result = v; result = result[[4, 3, 2, 1]] / result[1]", 4, 3, 2, 1)]
    [InlineData("result = m; result[1] = result[2]; result[, 1] *= 2", 8, 5, 6, 8, 5, 6)]
    [InlineData("n = 3 * one; result = 0; for i in 1..n { n = 0; result += i }", 6)]
    [InlineData("result = 0; for i in one..0 { result = v[9] }", 0)]
    [InlineData("result = 0; for x in v { result += x; v[4] = 0 }", 100)]
    [InlineData("result = 0; for i in 1..inf { for j in 1..9 { if j > i * one { break }; result += 1 }; if i == 3 { break } }", 6)]
    [InlineData("result = one; while result < 100 { result *= 3 }", 243)]
    [InlineData("i = 7; for i in 1..2 { t = i }; t = [i, one]; result = t", 7, 1)]
    [InlineData("if one > 1 { result = 1 } else if one > 0 { result = 2 }\nelse { result = 3 }", 2)]
    [InlineData("k = 0; for i in 1..3 { k += i }; result = len(zeros(k))", 6)]
    [InlineData("result = f(v) + v[1]\nfn f(w) { w[1] = 1; return w[1] }", 11)]
    [InlineData("fn first(w, x) { for i in 1..len(w) { if w[i] > x { return i } }; return 0 }\nresult = [first(v, 25), first(x: 99, w: v)]",
        3, 0)]
    [InlineData("fn size(n) { while true { if n % 5 == 0 { return n }; n += 1 } }\nresult = len(zeros(size(7)))", 10)]
    [InlineData("fn scaled(x) { return x * unit }\ninput half = 2\ninput unit = 2 * half\nresult = scaled(one)", 4)]
    [InlineData("result = (1 +\n one) *\n 3 + sum([1,\n 2]) # a comment", 9)]
    [InlineData("score = 1; per = 2; if = 3; mean = 4; pi = one; σ₁ = 5; result = mean([score, per, if, mean, pi]) * σ₁", 11)]
    [InlineData("control = v; control[2] += 1; output = control[2]; result = output", 21)]
    [InlineData("result = 0; for k in 1..0.3 * one / 0.1 { result += k }", 6)]
    [InlineData("result = 0; for i in 1..9 { if i % 2 == one { continue } else if i > 6 { break }; result += i }", 12)]
    [InlineData("result = 0; k = 0; while k < 3 { k += 1; for j in 1..3 { if j == one { continue }; result += j }\n"
        + "if k == 2 * one { continue }; result += 100 }", 215)]
    [InlineData("result = 0; for x in reverse(v) { result = 2 * result + x; continue; result = 0 }", 490)]
    [InlineData("true = 5; continue = 2; ones = one; result = true + continue + sum(ones(2)) + ones", 10)]
    public void Statements(string statements, params object[] expected) => AssertGives($"{Arrays}{statements}\noutput result", expected);

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Any_line_end_ends_a_statement(string end) =>
        Assert.Equal([3], Models.Run($"\uFEFFa = 1 # one{end}b = 2{end}output c = a + b{end}").Elements);

    [Fact]
    public void An_index_is_evaluated_once() => Assert.Equal(
        [50], Models.Run(
            "fn die() { u ~ uniform(0, 6); return floor(u) + 1 }\nv = zeros(6)\nfor i in 1..50 { v[die()] += 1 }\noutput n = "
                + "sum(v)").Elements);

    [Fact]
    public void A_skipped_side_does_not_draw()
    {
        const string Start = "fn f() { u ~ uniform(0, 1); return u }\nfirst = f()\n";
        Assert.Equal(Models.Run($"{Start}output x = f()").Elements, Models.Run($"{Start}y = first > 1 and f()\noutput x = f()").Elements);
    }

    [Fact]
    public void An_output_keeps_the_value_that_it_had() => Assert.Equal([1], Models.Run("x ~ bernoulli(1)\noutput x\nx = 5").Elements);

    [Theory]
    [InlineData("x ~ normal([1, 2], 1)", 1, 2, 1)]
    [InlineData("x[1..3] ~ normal(0, 1)", 1, 3, 1)]
    [InlineData("x[1..2, 1..3] ~ normal(0, 1)", 2, 2, 3)]
    [InlineData("x = zeros(5); x[2..3] ~ normal(0, 1); x[1] ~ normal(0, 1)", 1, 5, 1)]
    public void A_draw_has_the_shape_of_its_arguments_or_its_target(string draw, int rank, int rows, int columns) =>
        Assert.Equal(new Shape(rank, rows, columns), Models.Run(draw).Shape);

    [Fact]
    public void Without_outputs_the_top_level_names_that_are_drawn_anywhere_are_reported() => Assert.Equal(
        ["m", "a"],
        Models.Bind("m ~ normal(0, 1); a = zeros(3); t = 0; for i in 1..3 { z ~ normal(m, 1); if i > 1 { a[i] ~ normal(z, 1) } }; z = 1")
            .Outputs.Select(output => output.Name));

    [Fact]
    public void What_depends_on_inputs_alone_is_computed_once()
    {
        var model = Models.Bind("input n = 50\nt = 0\nfor i in 1..n { t += exp(i / n) }\nz ~ normal(t, 1)\noutput z");
        Assert.DoesNotContain(model.Body, statement => statement is Labelled);
    }

    [Fact]
    public void A_given_input_replaces_its_default_and_feeds_later_ones()
    {
        var inputs = new Dictionary<string, Tensor> { ["y"] = ModelSource.ParseValue("y", "[1, 2, 2 * pi]") };
        var model = Models.Bind("input y = [0]\ninput n = len(y)\noutput z = zeros(n)", inputs: inputs);
        Assert.Equal(Shape.Vector(3), model.Outputs[0].Shape);
    }

    /// <summary>Once with a 1 that is known, so that the binder computes it all, and once with a 1 that is drawn.</summary>
    private static void AssertGives(string model, object[] expected) => Assert.All(
        ["one = 1", "one ~ bernoulli(1)"],
        one => Assert.Equal(
            expected.Select(Convert.ToDouble), Models.Run($"{one}\n{model}").Elements, (a, b) => Math.Abs(a - b) <= 1e-13 * Math.Abs(a)));
}
