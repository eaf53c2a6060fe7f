using CsCheck;
using Ulam.Language.Diagnostics;

namespace Ulam.Language.Tests;

public class LimitTests
{
    private const string Sample = """
        input weights = [0.5, 1.5, 2]
        input n = 3
        fn pick(v, x) {
          for i in 1..len(v) { if v[i] > x { return i } }
          return 1
        }
        m[1..n, 1..2] ~ normal(mean: 0, sd: 1)
        t ~ exponential(2)
        total = zeros(n) + 1
        while t < 2 and not total[1] > 9 {
          k ~ poisson(weights)
          total[pick(k, 0)] += sum(m[1..pick(weights, t), 2]) ^ 2 % 3
          if t > 1 { break } else if t < 0.1 { t += 1 } else { t *= 1.5 }
        }
        c = cholesky(matmul(transpose(m), m))
        output y = t > 1 ? sort(total)[1..2] : solve(c, [1, -2]) when t > 0 per t
        """;

    private static readonly string[] Fragments =
    [
        .. "( ) [ ] { } , ; : ? .. = += ~ - ^ * 0 -1 0.5 1e9 inf 0/0 [] [[]] [[1]] zeros(0) 1..0".Split(' '),
        .. "n t m total weights pick len sum dot concat diag diff outer any row_sums cummax interpolate log".Split(' '),
        .. "if else for in while break continue return fn input output when per not and or normal uniform quantile".Split(' '),
        .. "\" # \n \0 \ud800 é".Split(' '),
    ];

    private static readonly Dictionary<string, (Func<string> Text, string Refusal)> Excesses = new()
    {
        ["text"] = (() => new string(' ', Limits.Characters + 1), "characters"),
        ["brackets"] = (() => "x = " + Times("(", 100_000), "nested"),
        ["signs"] = (() => "x = " + Times("-", 100_000) + "1", "nested"),
        ["nots"] = (() => "x = " + Times("not ", 100_000) + "1", "nested"),
        ["powers"] = (() => "x = " + Times("1^", 100_000) + "1", "nested"),
        ["choices"] = (() => "x = " + Times("1 ? 1 : ", 100_000) + "1", "nested"),
        ["indices"] = (() => "x = [1]" + Times("[1]", 100_000), "nested"),
        ["blocks"] = (() => Times("if 1 {", 100_000), "nested"),
        ["else ifs"] = (() => Times("if 1 {} else ", 50_000) + "{}", "nested"),
        ["calls"] = (() => Chain(20_000, "return NEXT(x)"), "nested"),
        ["inlining"] = (() => Chain(60, "return NEXT(x) + NEXT(x)"), "operations"),
        ["array"] = (() => "x = zeros(1e6, 1e6)", "elements"),
        ["empty array"] = (() => "x = zeros(1e12, 0)", "elements"),
        ["range"] = (() => "x = 1..inf", "elements"),
        ["product"] = (() => "a = zeros(1e5, 1); x = matmul(a, transpose(a))", "elements"),
        ["fixed arrays"] = (() => Times("a = zeros(1.6e7)\n", 5), "computed from the inputs"),
        ["sample"] = (() => "a[1..3e6] ~ normal(0, 1); b = cumsum(a)", "one sample needs"),
        ["outputs"] = (() => "output x = zeros(10_001)", "outputs"),
    };

    private static readonly Dictionary<string, Func<string>> LargeModels = new()
    {
        ["long sum"] = () => "output x = u" + Times(" + u", 50_000),
        ["long choice"] = () => "v = [1, 2]; output x = u > 0" + Times(" or v[1 + (u > 1)]", 5_000),
        ["long list"] = () => "output x = u * sum([" + Times("1.5,", 240_000) + "])",
        ["deep brackets"] = () => "output x = " + Times("exp(-", 95) + "u" + Times(")", 95),
        ["deep blocks"] = () => "x = 0\n" + Times("if u > 0 { for i in 1..1 {", 95) + "x += 1" + Times("}}", 95) + "\noutput x",
        ["deep calls"] = () => Chain(60, "if x > 0 { return NEXT(x) }; return 0"),
    };

    public static TheoryData<string> ExcessNames => [.. Excesses.Keys];

    public static TheoryData<string> LargeNames => [.. LargeModels.Keys];

    [Theory]
    [MemberData(nameof(ExcessNames))]
    public void Past_a_limit_a_model_is_refused(string name)
    {
        var (text, refusal) = Excesses[name];
        var failure = OnSmallStack(() => Models.Bind(text() + "\noutput last = 1"));
        Assert.Contains(refusal, Assert.IsType<ModelException>(failure).Message);
    }

    [Theory]
    [MemberData(nameof(LargeNames))]
    public void Within_the_limits_a_large_model_runs(string name) =>
        Assert.Null(OnSmallStack(() => Models.Run("u ~ uniform(0, 1)\n" + LargeModels[name]())));

    [Fact]
    public void A_mutated_model_gives_a_model_or_a_diagnostic()
    {
        var words = System.Text.RegularExpressions.Regex.Split(Sample, @"(\w+|\.\.|\S)").Where(word => word != "").ToArray();
        var edit = Gen.Select(Gen.Int[0, words.Length - 1], Gen.Int[0, 3], Gen.OneOf(Fragments), Gen.OneOf(words));
        var accepted = 0;
        edit.Array[1, 3].Check(
            edits =>
            {
                string[] mutated = [.. words];
                foreach (var (place, kind, fragment, word) in edits)
                {
                    mutated[place] = kind switch { 0 => "", 1 => fragment, 2 => word, _ => $"{mutated[place]} {fragment}" };
                }

                var failure = Record.Exception(() => Models.Interpret(Models.Bind(string.Concat(mutated), maxSteps: 1000)));
                accepted += failure is null ? 1 : 0;
                Assert.True(
                    failure is null or ModelException { Diagnostic.Location: not null }, $"{string.Concat(mutated)}\n{failure}");
            },
            cases: 15_000);
        Assert.InRange(accepted, 300, 14_000);
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Chain(int length, string body) =>
        string.Concat(Enumerable.Range(0, length).Select(i => $"fn f{i}(x) {{ {body.Replace("NEXT", $"f{i + 1}")} }}\n"))
        + $"fn f{length}(x) {{ return x }}\nw ~ uniform(0, 1)\noutput x = f0(w)";

    /// <summary>One megabyte is the least that any platform gives a thread.</summary>
    private static Exception? OnSmallStack(Action action)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(action), 1 << 20);
        thread.Start();
        thread.Join();
        return failure;
    }
}
