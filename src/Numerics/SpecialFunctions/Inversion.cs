using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>Finds where rising log odds reach a target. A guess and a scale only save steps: any will do.</summary>
internal static class Inversion
{
    private const int MostSteps = 300;

    /// <summary>The standard normal's quantile at these log odds.</summary>
    public static double NormalScore(double logOdds) => double.IsNaN(logOdds)
        ? logOdds
        : Math.CopySign(NormalTail.InverseOfLog<OneLane>(LogSpace.LogProbability(-Math.Abs(logOdds))).Value, logOdds);

    /// <summary>Among the positive numbers. The scale is the law's spread in log x.</summary>
    public static double OfPositive(Func<double, double> logOdds, double target, double guess, double scale)
    {
        if (double.IsNaN(target))
        {
            return target;
        }

        // Steps are taken from the guess, so that they keep their digits where log x is large.
        guess = guess > 0 ? Math.Clamp(guess, 1e-300, 1e300) : 1e-300;
        double At(double step) => Math.Abs(step) < 700 ? guess * Maths.Exp(step) : guess * Maths.Exp(step / 2) * Maths.Exp(step / 2);
        return At(OfReal(step => logOdds(At(step)), target, 0, Math.Min(scale, 1)));
    }

    /// <summary>On the whole line: secants, which are kept inside the bracket found so far and give way to halving when slow.</summary>
    public static double OfReal(Func<double, double> logOdds, double target, double guess, double scale)
    {
        if (!double.IsFinite(target) || !double.IsFinite(guess))
        {
            return double.IsFinite(target) ? double.NaN : target;
        }

        double low = double.NegativeInfinity, high = double.PositiveInfinity, x = guess, last = double.NaN, lastMiss = double.NaN;
        double reach = scale, stride = double.PositiveInfinity, earlierStride = stride;
        for (var step = 0; step < MostSteps; step++)
        {
            var miss = logOdds(x) - target;
            if (miss == 0 || double.IsNaN(miss))
            {
                return x + miss;
            }

            (low, high) = miss < 0 ? (x, high) : (low, x);
            var move = step == 0 ? -miss * scale / (2 + Math.Sqrt(Math.Abs(target))) : -miss * ((x - last) / (miss - lastMiss));
            if (step > 0 && double.IsFinite(lastMiss) && Math.Abs(miss) <= 1e-14 * Math.Abs(target))
            {
                return x + move > low && x + move < high ? x + move : x;
            }

            if (double.IsInfinity(high - low))
            {
                var isOnward = move * -Math.Sign(miss) > 0;
                move = -Math.Sign(miss) * Math.Max(isOnward ? Math.Min(Math.Abs(move), reach) : reach, reach * 1e-9);
                reach *= 4;
            }
            else if (!(x + move > low && x + move < high && Math.Abs(move) < earlierStride / 2))
            {
                move = low + ((high - low) / 2) - x;
            }

            if (Math.Abs(move) <= 1e-16 * (Math.Abs(x) + scale) || high - low < 4e-16 * (Math.Abs(x) + scale))
            {
                return x + move;
            }

            (last, lastMiss, earlierStride, stride) = (x, miss, stride, Math.Abs(move));
            x += move;
        }

        return x;
    }

    /// <summary>The least whole number from 0 to <paramref name="most"/> whose log odds reach the target.</summary>
    public static double OfCount(Func<double, double> logOdds, double target, double mean, double sd, double most = double.MaxValue)
    {
        if (!double.IsFinite(target))
        {
            return target switch { < 0 => 0, > 0 => most, _ => target };
        }

        var guess = mean + (sd * NormalScore(target));
        double low = -1, high = most, k = guess > 0 ? Math.Min(Math.Round(guess), most - 1) : 0;
        for (var reach = Math.Max(1, Math.Floor(k * 1e-15)); k > low && k < high; reach *= 2 + (reach / 8))
        {
            (low, high, k) = logOdds(k) >= target ? (low, k, k - Math.Floor(reach)) : (k, high, k + Math.Floor(reach));
        }

        while (Math.Floor(high > 4 * (low + 2) ? Math.Sqrt(low + 2) * Math.Sqrt(high) : low + ((high - low) / 2)) is var middle
            && middle > low && middle < high)
        {
            (low, high) = logOdds(middle) >= target ? (low, middle) : (middle, high);
        }

        return high;
    }
}
