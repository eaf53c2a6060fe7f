using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// Sums and updates along one plain array. They are written for four lanes whatever the hardware, which emulates that width where it
/// must, so a sum has one order on every machine. The first array sets the length.
/// </summary>
internal static unsafe class Vectors
{
    private interface ISummand
    {
        static abstract Vector256<double> AddTo(Vector256<double> sum, Vector256<double> a, Vector256<double> b);

        static abstract double AddTo(double sum, double a, double b);
    }

    [MethodImpl(Jit.Inline)]
    public static double Sum(ReadOnlySpan<double> a) => Reduce<Plain>(a, a);

    [MethodImpl(Jit.Inline)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Reduce<Product>(a, b[..a.Length]);

    /// <summary>A dot product in which 0 times anything is 0.</summary>
    [MethodImpl(Jit.Hot)]
    public static double DotOfNonZero(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = Dot(a, b);
        if (double.IsNaN(sum))
        {
            sum = 0;
            for (var i = 0; i < a.Length; i++)
            {
                sum += a[i] == 0 || b[i] == 0 ? 0 : a[i] * b[i];
            }
        }

        return sum;
    }

    /// <summary>target += factor * source.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        fixed (double* t = target, s = source[..target.Length])
        {
            nint i = 0, length = target.Length;
            for (; i + 4 <= length; i += 4)
            {
                Vector256.FusedMultiplyAdd(Vector256.Load(s + i), Vector256.Create(factor), Vector256.Load(t + i)).Store(t + i);
            }

            for (; i < length; i++)
            {
                t[i] = Math.FusedMultiplyAdd(s[i], factor, t[i]);
            }
        }
    }

    /// <summary>(a, b) = (cos a - sin b, sin a + cos b).</summary>
    [MethodImpl(Jit.Hot)]
    public static void Rotate(Span<double> a, Span<double> b, double cos, double sin)
    {
        fixed (double* x = a, y = b[..a.Length])
        {
            nint i = 0, length = a.Length;
            for (; i + 4 <= length; i += 4)
            {
                Vector256<double> first = Vector256.Load(x + i), second = Vector256.Load(y + i);
                ((first * cos) - (second * sin)).Store(x + i);
                ((first * sin) + (second * cos)).Store(y + i);
            }

            for (; i < length; i++)
            {
                (x[i], y[i]) = ((x[i] * cos) - (y[i] * sin), (x[i] * sin) + (y[i] * cos));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Shift(Span<double> values, double term)
    {
        var groups = MemoryMarshal.Cast<double, Vector256<double>>(values);
        foreach (ref var group in groups)
        {
            group += Vector256.Create(term);
        }

        foreach (ref var value in values[(4 * groups.Length)..])
        {
            value += term;
        }
    }

    /// <summary>Subtracts the mean, and gives it.</summary>
    [MethodImpl(Jit.Hot)]
    public static double Centre(Span<double> values)
    {
        var mean = Sum(values) / values.Length;
        Shift(values, -mean);
        return mean;
    }

    [MethodImpl(Jit.Hot)]
    private static double Reduce<T>(ReadOnlySpan<double> first, ReadOnlySpan<double> second) where T : struct, ISummand
    {
        fixed (double* a = first, b = second)
        {
            nint i = 0, length = first.Length;
            double sum = 0;
            if (length >= 4)
            {
                Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default;
                for (; i + 16 <= length; i += 16)
                {
                    s0 = T.AddTo(s0, Vector256.Load(a + i), Vector256.Load(b + i));
                    s1 = T.AddTo(s1, Vector256.Load(a + i + 4), Vector256.Load(b + i + 4));
                    s2 = T.AddTo(s2, Vector256.Load(a + i + 8), Vector256.Load(b + i + 8));
                    s3 = T.AddTo(s3, Vector256.Load(a + i + 12), Vector256.Load(b + i + 12));
                }

                for (s0 = s0 + s1 + (s2 + s3); i + 4 <= length; i += 4)
                {
                    s0 = T.AddTo(s0, Vector256.Load(a + i), Vector256.Load(b + i));
                }

                var pair = s0.GetLower() + s0.GetUpper();
                sum = pair[0] + pair[1];
            }

            for (; i < length; i++)
            {
                sum = T.AddTo(sum, a[i], b[i]);
            }

            return sum;
        }
    }

    private struct Plain : ISummand
    {
        [MethodImpl(Jit.Inline)]
        public static Vector256<double> AddTo(Vector256<double> sum, Vector256<double> a, Vector256<double> b) => sum + a;

        [MethodImpl(Jit.Inline)]
        public static double AddTo(double sum, double a, double b) => sum + a;
    }

    private struct Product : ISummand
    {
        [MethodImpl(Jit.Inline)]
        public static Vector256<double> AddTo(Vector256<double> sum, Vector256<double> a, Vector256<double> b) =>
            Vector256.FusedMultiplyAdd(a, b, sum);

        [MethodImpl(Jit.Inline)]
        public static double AddTo(double sum, double a, double b) => Math.FusedMultiplyAdd(a, b, sum);
    }
}
