using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Tilting;

/// <summary>The mean and the mean square of an integrand's weighted samples, as logarithms, since either may underflow.</summary>
internal readonly record struct LogMoments(double Mean, double Square)
{
    public static LogMoments None { get; } = new(double.NegativeInfinity, double.NegativeInfinity);

    /// <summary>The log of what a sample that carries the mean typically counts for.</summary>
    public double Typical => Square - Mean;

    /// <param name="logs">Those of the samples; -inf for 0.</param>
    public static LogMoments Of(ReadOnlySpan<double> logs)
    {
        double greatest = double.NegativeInfinity, sum = 0, squares = 0;
        foreach (var log in logs)
        {
            greatest = Math.Max(greatest, log);
        }

        foreach (var log in logs)
        {
            var value = double.IsFinite(log) ? Maths.Exp(log - greatest) : 0;
            (sum, squares) = (sum + value, squares + (value * value));
        }

        return sum == 0 ? None : new(greatest + Maths.Log(sum / logs.Length), (2 * greatest) + Maths.Log(squares / logs.Length));
    }

    /// <summary>log(e^a + e^b).</summary>
    public static double Add(double a, double b) =>
        double.IsNegativeInfinity(Math.Min(a, b)) ? Math.Max(a, b) : Math.Max(a, b) + Maths.Log1p(Maths.Exp(-Math.Abs(a - b)));
}
