using System.Globalization;
using CsCheck;
using Ulam.Numerics.Functions;

namespace Ulam.Numerics.Tests;

public class ElementFunctionTests
{
    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 0.5, -0.5, 2, -2, 3, -3, 1e308, -1e308, 710, -746, double.Epsilon, -double.Epsilon,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    private static readonly Dictionary<string, (ElementFunction Function, double Ulps, Func<double, double, double>? Platform)> Functions =
        new()
        {
            ["exp"] = (Transcendental.Exp, 1, (x, _) => Math.Exp(x)),
            ["expm1"] = (Transcendental.Expm1, 2, null),
            ["log"] = (Transcendental.Log, 1, (x, _) => Math.Log(x)),
            ["log1p"] = (Transcendental.Log1p, 2, null),
            ["pow"] = (Transcendental.Pow, 1, Math.Pow),
            ["sin"] = (Transcendental.Sin, 2, (x, _) => Math.Sin(x)),
            ["cos"] = (Transcendental.Cos, 2, (x, _) => Math.Cos(x)),
            ["tan"] = (Transcendental.Tan, 4, (x, _) => Math.Tan(x)),
            ["asin"] = (Transcendental.Asin, 3, (x, _) => Math.Asin(x)),
            ["acos"] = (Transcendental.Acos, 3, (x, _) => Math.Acos(x)),
            ["atan"] = (Transcendental.Atan, 2, (x, _) => Math.Atan(x)),
            ["atan2"] = (Transcendental.Atan2, 2, Math.Atan2),
            ["tanh"] = (Transcendental.Tanh, 3, (x, _) => Math.Tanh(x)),
            ["lgamma"] = (Transcendental.LogGamma, 8, null),
            ["log_choose"] = (Transcendental.LogChoose, 16, null),
            ["logit"] = (Transcendental.Logit, 3, null),
            ["inv_logit"] = (Transcendental.InverseLogit, 3, null),
            ["normal_quantile"] = (InverseNormalFunction.Instance, 8, null),
        };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Values_match_high_precision_ones(string name)
    {
        var (function, allowed, _) = Functions[name];
        var rows = File.ReadLines("Fixtures/elementary.txt").Select(line => line.Split(' ')).Where(words => words[0] == name).ToList();
        Assert.NotEmpty(rows);
        foreach (var words in rows)
        {
            var numbers = Array.ConvertAll(words[1..], word => double.Parse(word, CultureInfo.InvariantCulture));
            var error = Ulps(function.Apply(numbers.AsSpan(..^1)), numbers[^1]);
            Assert.True(error <= allowed, $"{string.Join(' ', words)} is {error} ulp off");
        }
    }

    [Fact]
    public void Special_values_are_those_of_the_C_library()
    {
        foreach (var (name, (function, allowed, platform)) in Functions.Where(entry => entry.Value.Platform is not null))
        {
            foreach (var (x, y) in Special.SelectMany(x => Special.Select(y => (x, y))))
            {
                double ours = function.Apply(new[] { x, y }.AsSpan(0, function.Arity)), theirs = platform!(x, y);
                Assert.True(ours.Equals(theirs) || Ulps(ours, theirs) <= allowed + 1, $"{name}({x}, {y}) gives {ours}, not {theirs}");
            }
        }
    }

    [Theory]
    [InlineData("expm1", double.NegativeInfinity, -1)]
    [InlineData("expm1", 710, double.PositiveInfinity)]
    [InlineData("log1p", -1, double.NegativeInfinity)]
    [InlineData("log1p", -2, double.NaN)]
    [InlineData("log1p", double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData("lgamma", 0, double.PositiveInfinity)]
    [InlineData("lgamma", -3, double.PositiveInfinity)]
    [InlineData("lgamma", 1, 0)]
    [InlineData("lgamma", 2, 0)]
    [InlineData("lgamma", -0.5, 1.2655121234846454)]
    [InlineData("logit", 0, double.NegativeInfinity)]
    [InlineData("logit", 1, double.PositiveInfinity)]
    [InlineData("logit", 1.5, double.NaN)]
    [InlineData("logit", 5e-324, -744.4400719213812)]
    [InlineData("inv_logit", double.NegativeInfinity, 0)]
    [InlineData("normal_quantile", 0, double.NegativeInfinity)]
    [InlineData("normal_quantile", 0.5, 0)]
    [InlineData("normal_quantile", 1, double.PositiveInfinity)]
    [InlineData("normal_quantile", -0.1, double.NaN)]
    public void Edges_of_the_domain(string name, double x, double expected) =>
        Assert.Equal(expected, Functions[name].Function.Apply(x), 1e-15);

    [Fact]
    public void A_power_that_is_a_double_is_exact()
    {
        for (double root = 2; root < 400; root++)
        {
            for (double exponent = 1, power = root; power < 9e15; exponent++, power *= root)
            {
                Assert.Equal(power, Transcendental.Pow.Apply(root, exponent));
            }

            Assert.Equal(root, Transcendental.Pow.Apply(root * root * root * root, 0.25));
        }
    }

    [Fact]
    public void The_remainder_is_exact_and_takes_the_divisors_sign() => Gen.Select(Number, Number).Check(
        pair =>
        {
            var (x, y) = pair;
            var truncated = x % y;
            var expected = truncated != 0 && truncated < 0 != y < 0 ? truncated + y : truncated;
            Assert.Equal(expected, Arithmetic.Modulo.Apply(x, y));
        },
        cases: 20_000);

    [Fact]
    public void Every_width_gives_the_bits_of_the_scalar_form()
    {
        var functions = new[] { typeof(Arithmetic), typeof(Logic), typeof(Transcendental) }
            .SelectMany(type => type.GetProperties())
            .Select(property => (property.Name, Function: (ElementFunction)property.GetValue(null)!))
            .Append((Name: "InverseNormal", Function: InverseNormalFunction.Instance));
        var pcg = new PCG(1, 1);
        foreach (var (name, function) in functions)
        {
            var arguments = Number.Array[1100].Array[function.Arity].Generate(pcg, null, out _);
            var expected = arguments[0].Select(
                (_, i) => RowRunner.Bits(function.Apply([.. arguments.Select(values => values[i])]))).ToArray();
            foreach (var results in RowRunner.AtEveryWidth(function, arguments))
            {
                Assert.True(expected.SequenceEqual(results.Select(RowRunner.Bits)), name);
            }
        }
    }

    private static Gen<double> Number => Gen.Frequency(
        (6, Gen.Double[-4, 4]), (6, Gen.Double.Unit), (2, Gen.Double[-800, 800]), (1, Gen.Double), (1, Gen.OneOf(Special)));

    private static double Ulps(double value, double exact) =>
        Math.Abs(value - exact) / (Math.BitIncrement(Math.Abs(exact)) - Math.Abs(exact));
}
