using MathNet.Numerics;

namespace Ulam.Client.Rng;

/// <summary>The classical tests of Knuth's Seminumerical Algorithms, section 3.3.2, on numbers from 0 up to but not including 1.</summary>
internal static class Battery
{
    /// <summary>With fewer, some class of a chi-squared test would expect too few cases.</summary>
    public const int MinCount = 100_000;

    public const int MaxCount = 50_000_000;

    public static IReadOnlyList<Func<double[], Verdict>> Tests { get; } =
    [
        numbers => Serial("frequency", numbers, dimensions: 1, divisions: 1024),
        numbers => Serial("serial-pairs", numbers, dimensions: 2, divisions: 64),
        numbers => Serial("serial-triples", numbers, dimensions: 3, divisions: 16),
        Runs,
        Gap,
        KolmogorovSmirnov,
        BirthdaySpacings,
    ];

    private static Verdict Serial(string name, double[] numbers, int dimensions, int divisions)
    {
        var counts = new long[(int)Math.Pow(divisions, dimensions)];
        for (var i = 0; i + dimensions <= numbers.Length; i += dimensions)
        {
            counts[Cell(numbers.AsSpan(i, dimensions), divisions)]++;
        }

        return ChiSquared(name, counts, _ => 1.0 / counts.Length);
    }

    /// <summary>The number after an ascending run is dropped, so lengths are independent, and r has chance r / (r + 1)!.</summary>
    private static Verdict Runs(double[] numbers)
    {
        var counts = new long[6];
        for (int start = 0, i = 1; i < numbers.Length; i++)
        {
            if (numbers[i] <= numbers[i - 1])
            {
                counts[Math.Min(i - start, counts.Length) - 1]++;
                start = ++i;
            }
        }

        return ChiSquared("runs", counts, k => (k + 1) / SpecialFunctions.Factorial(k + 2));
    }

    private static Verdict Gap(double[] numbers)
    {
        const double Share = 1.0 / 8;
        var counts = new long[40];
        var gap = 0;
        foreach (var number in numbers)
        {
            if (number < Share)
            {
                counts[Math.Min(gap, counts.Length - 1)]++;
            }

            gap = number < Share ? 0 : gap + 1;
        }

        return ChiSquared("gap", counts, k => Share * Math.Pow(1 - Share, k));
    }

    private static Verdict KolmogorovSmirnov(double[] numbers)
    {
        double[] sorted = [.. numbers];
        Array.Sort(sorted);
        double n = sorted.Length, distance = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            distance = Math.Max(distance, Math.Max(sorted[i] - (i / n), ((i + 1) / n) - sorted[i]));
        }

        // Kolmogorov's limit law has a series for each tail. The added term corrects for a finite n.
        var x = (Math.Sqrt(n) * distance) + (1 / (6 * Math.Sqrt(n)));
        var terms = Enumerable.Range(1, 10);
        var lower = Math.Sqrt(2 * Math.PI) / x * terms.Sum(k => Math.Exp(-Math.Pow(((2 * k) - 1) * Math.PI / x, 2) / 8));
        var upper = 2 * terms.Sum(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2 * k * k * x * x));
        return new Verdict("kolmogorov-smirnov", distance, x < 1 ? 1 - lower : upper, x < 1 ? lower : 1 - upper);
    }

    /// <summary>
    /// Among n pairs that each pick one of k days, the number of repeated spacings is nearly Poisson with mean n^3 / 4k. A lattice
    /// repeats them, and shows the sooner the larger n is; but n stays small enough that 29 bits of each number pick the day.
    /// </summary>
    private static Verdict BirthdaySpacings(double[] numbers)
    {
        var days = new long[Math.Min(numbers.Length / 2, 1 << 21)];
        var cube = Math.Pow(days.Length, 3);
        var divisions = 1 << (int)Math.Ceiling(Math.Log2(cube / 64) / 2);
        double repeats = 0, mean = 0;
        for (var start = 0; start + (2 * days.Length) <= numbers.Length; start += 2 * days.Length)
        {
            for (var i = 0; i < days.Length; i++)
            {
                days[i] = Cell(numbers.AsSpan(start + (2 * i), 2), divisions);
            }

            Array.Sort(days);
            var aroundNewYear = ((long)divisions * divisions) + days[0] - days[^1];
            for (var i = days.Length - 1; i > 0; i--)
            {
                days[i] -= days[i - 1];
            }

            days[0] = aroundNewYear;
            Array.Sort(days);
            repeats += Enumerable.Range(1, days.Length - 1).Count(i => days[i] == days[i - 1]);
            mean += cube / (4.0 * divisions * divisions);
        }

        var atLeast = repeats == 0 ? 1 : SpecialFunctions.GammaLowerRegularized(repeats, mean);
        return new Verdict("birthday-spacings", repeats, atLeast, 1 - SpecialFunctions.GammaLowerRegularized(repeats + 1, mean));
    }

    private static long Cell(ReadOnlySpan<double> point, int divisions)
    {
        var cell = 0L;
        foreach (var coordinate in point)
        {
            cell = (cell * divisions) + (long)(coordinate * divisions);
        }

        return cell;
    }

    /// <summary>The last class takes the chance that the others leave.</summary>
    private static Verdict ChiSquared(string name, long[] counts, Func<int, double> chanceOf)
    {
        double total = counts.Sum(), left = 1, statistic = 0;
        if (total == 0)
        {
            return new Verdict(name, double.PositiveInfinity, 0, 1);
        }

        for (var k = 0; k < counts.Length; k++)
        {
            var chance = k < counts.Length - 1 ? chanceOf(k) : left;
            left -= chance;
            statistic += Math.Pow(counts[k] - (total * chance), 2) / (total * chance);
        }

        var lower = SpecialFunctions.GammaLowerRegularized((counts.Length - 1) / 2.0, statistic / 2);
        return new Verdict(name, statistic, 1 - lower, lower);
    }
}
