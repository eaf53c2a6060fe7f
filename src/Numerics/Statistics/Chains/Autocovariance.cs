using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>The autocovariance, with the divisor n, averaged over centred series of one length.</summary>
/// <param name="series">The series, one after the other.</param>
/// <param name="length">The length of each.</param>
internal sealed class Autocovariance(double[] series, int length)
{
    /// <summary>Most chains forget within a few lags. Past this many, all lags at once are cheaper.</summary>
    private const int DirectLags = 1024;

    private readonly List<double> firstLags = [];
    private double[]? allLags;

    public double this[int lag]
    {
        get
        {
            while (lag < DirectLags && firstLags.Count <= lag)
            {
                firstLags.Add(Directly(firstLags.Count));
            }

            if (lag < DirectLags)
            {
                return firstLags[lag];
            }

            allLags ??= ByTransform();
            return allLags[lag];
        }
    }

    /// <summary>The radix-2 Fourier transform, in place. A library's would take its sines from the platform.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Transform(Complex[] values, Complex[] roots)
    {
        var size = values.Length;
        for (int i = 1, reversed = 0; i < size; i++)
        {
            reversed ^= size - (size >> (BitOperations.TrailingZeroCount(i) + 1));
            if (i < reversed)
            {
                (values[i], values[reversed]) = (values[reversed], values[i]);
            }
        }

        for (int half = 1, stride = size / 2; half < size; half *= 2, stride /= 2)
        {
            for (var start = 0; start < size; start += 2 * half)
            {
                for (var k = 0; k < half; k++)
                {
                    Complex even = values[start + k], odd = values[start + k + half] * roots[k * stride];
                    (values[start + k], values[start + k + half]) = (even + odd, even - odd);
                }
            }
        }
    }

    private double Directly(int lag)
    {
        double sum = 0;
        for (var start = 0; start < series.Length; start += length)
        {
            sum += Vectors.Dot(series.AsSpan(start, length - lag), series.AsSpan(start + lag));
        }

        return sum / series.Length;
    }

    /// <summary>The transform of the power spectrum. Zeros after each series keep its lags from wrapping round.</summary>
    private double[] ByTransform()
    {
        var size = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)length);
        Complex[] roots = new Complex[size / 2], values = new Complex[size], power = new Complex[size];
        for (var k = 0; k < roots.Length; k++)
        {
            OneLane angle = 2 * Math.PI * k / size;
            roots[k] = new Complex(Trigonometry.Cos(angle).Value, Trigonometry.Sin(angle).Value);
        }

        for (var start = 0; start < series.Length; start += length)
        {
            for (var i = 0; i < size; i++)
            {
                values[i] = i < length ? series[start + i] : 0;
            }

            Transform(values, roots);
            for (var i = 0; i < size; i++)
            {
                power[i] += values[i] * Complex.Conjugate(values[i]);
            }
        }

        Transform(power, roots);
        return Array.ConvertAll(power[..length], sum => sum.Real / size / series.Length);
    }
}
