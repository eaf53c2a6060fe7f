using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>A <see cref="SearchedQuantile"/> at fixed arguments, by log odds. Threads may share it.</summary>
internal abstract class QuantileTable
{
    public static QuantileTable Of(SearchedQuantile quantile, double[] arguments)
    {
        double Search(double logOdds) => quantile.Apply([logOdds, .. arguments]);
        return quantile.LogOddsOfCount is { } cdf ? new OfCount(Search, k => cdf([k, .. arguments])) : new Smooth(Search);
    }

    /// <summary>NaN where it has no answer.</summary>
    public abstract double At(double logOdds);

    /// <summary>Series in ±(√(2 |log odds| + 1.6²) - 1.6), which is close to the normal score and takes only a root.</summary>
    private sealed class Smooth(Func<double, double> search) : QuantileTable
    {
        private const double Knee = 1.6;

        private readonly ChebyshevTable series = new(score => search(score * (Knee + (Math.Abs(score) / 2))), leavesGaps: true);

        [MethodImpl(Jit.Hot)]
        public override double At(double logOdds) =>
            series.At(Math.CopySign(Math.Sqrt((2 * Math.Abs(logOdds)) + (Knee * Knee)) - Knee, logOdds));
    }

    /// <summary>The log odds at each value, with a guide to them (Chen and Asau 1974). It gives exactly what the search does.</summary>
    private sealed class OfCount : QuantileTable
    {
        private const int Reach = 16;
        private const int CellsPerUnit = 16;
        private const int MostValues = 2048;

        private readonly double first;
        private readonly double[] steps = [];
        private readonly short[] guide = [];

        public OfCount(Func<double, double> search, Func<double, double> logOdds)
        {
            first = search(-Reach);
            if (search(Reach) - first is >= 0 and < MostValues and var count && first < 1L << 52)
            {
                steps = [.. Enumerable.Range(0, (int)count).Select(k => logOdds(first + k)), double.PositiveInfinity];
                guide = new short[(2 * Reach * CellsPerUnit) + 1];
            }

            for (var cell = 1; cell < guide.Length; cell++)
            {
                guide[cell] = (short)FirstToReach(((double)cell / CellsPerUnit) - Reach, guide[cell - 1]);
            }
        }

        [MethodImpl(Jit.Hot)]
        public override double At(double logOdds)
        {
            var cell = double.ConvertToIntegerNative<int>(Math.Floor(logOdds * CellsPerUnit)) + (Reach * CellsPerUnit);
            return Math.Abs(logOdds) <= Reach && guide.Length > 0 ? first + FirstToReach(logOdds, guide[cell]) : double.NaN;
        }

        [MethodImpl(Jit.Inline)]
        private int FirstToReach(double logOdds, int from)
        {
            while (steps[from] < logOdds)
            {
                from++;
            }

            return from;
        }
    }
}
