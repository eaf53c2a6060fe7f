using Ulam.Language.Diagnostics;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Tests;

/// <summary>Every law of one number, at arguments from all over their domains.</summary>
public class ExtremeLawTests
{
    private static readonly double[] Values = [0, 1e-30, 1e-12, 1e-3, 0.3, 0.5, 1, 1, 2, 7, 60, 5001, 1e9, 1e15, 1e30, -1e-3, -1, -40];
    private static readonly double[] Levels = [1e-100, 1e-12, 0.01, 0.4, 0.5, 0.9, 1 - 1e-9];

    public static TheoryData<string> Names =>
        [.. DistributionCatalogue.ByName.Values.Where(law => law is UnivariateDistribution { TakesArrays: false }).Select(law => law.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_are_likely_and_quantiles_invert_the_cdf(string name)
    {
        var (random, count) = (new Random(1), DistributionCatalogue.ByName[name].Signatures[0].Parameters.Length);
        var laws = Enumerable.Range(0, 50).Select(_ => $"{name}({string.Join(", ", random.GetItems(Values, count))})");
        var valid = laws.Distinct().Where(IsValid).ToArray();
        Assert.NotEmpty(valid);
        var wrong = valid.Select(Check).OfType<string>().ToArray();
        Assert.True(wrong.Length == 0, string.Join('\n', wrong));
    }

    /// <summary>A constant, which has no density, is left out.</summary>
    private static bool IsValid(string law) => Record.Exception(() => Models.Bind($"output x = pdf({law}, 0)")) is not ModelException;

    /// <summary>A quantile is right if the level lies between the CDF's values just below and just above it.</summary>
    private static string? Check(string law)
    {
        var rows = Models.Run($"""
            x[1..{Levels.Length}] ~ {law}
            q = clamp(quantile({law}, [{string.Join(", ", Levels)}]), -1e200, 1e200)
            gap = 1e-10 * abs(q) + 1e-200 + 1e-14 * min(abs(quantile({law}, 0.5)), 1)
            ends = quantile({law}, [1e-9, 1 - 1e-9])
            slack = 1e-10 * min(abs(x), 1e200) + 1e-200
            likely = x + slack >= min(ends[1], 1e200) and x - slack <= max(ends[2], -1e200) ? x : 0 / 0
            output v = [likely, q, q > -1e200 ? cdf({law}, q - gap) : 0, q < 1e200 ? cdf({law}, q + gap) : 1,
              log_pdf({law}, q + gap)] when 0
            """).Elements.Chunk(Levels.Length).ToArray();
        return Levels.Index()
            .Select(level => (p: level.Item, at: Array.ConvertAll(rows, row => row[level.Index])))
            .Where(level => level.at.Any(double.IsNaN) || level.at[2] > level.p * (1 + 1e-9) || level.at[3] < level.p * (1 - 1e-9))
            .Select(level => $"{law} at {level.p}: {string.Join(", ", level.at)}")
            .FirstOrDefault();
    }
}
