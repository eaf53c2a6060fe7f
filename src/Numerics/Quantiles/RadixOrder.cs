using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Quantiles;

/// <summary>
/// A stable sort of finite numbers, several times as fast as a comparison sort. It orders them by their place between the least
/// and the greatest, to 22 bits, and then does the same for each run that those bits leave tied.
/// </summary>
internal static unsafe class RadixOrder
{
    private const int DigitBits = 11;
    private const int Digits = 1 << DigitBits;
    private const int LongestInsertion = 40;

    /// <summary>Fills <paramref name="order"/> with the values' indices, the least value's first. The spare has its length.</summary>
    public static void Find(ReadOnlySpan<double> values, Span<ulong> order, Span<ulong> spare)
    {
        for (var i = 0; i < values.Length; i++)
        {
            order[i] = (ulong)i;
        }

        var counts = stackalloc int[2 * Digits];
        fixed (double* first = values)
        fixed (ulong* items = order, other = spare)
        {
            Sort(first, items, other, values.Length, counts);
        }
    }

    /// <summary>While it is sorted, an item has its key above its index.</summary>
    [MethodImpl(Jit.Apart)]
    private static void Sort(double* values, ulong* items, ulong* spare, int length, int* counts)
    {
        if (length <= LongestInsertion)
        {
            Insert(values, items, length);
            return;
        }

        double min = values[items[0]], max = min;
        for (var i = 1; i < length; i++)
        {
            // A new extreme is rare, so a branch costs less than waiting on the last comparison.
            if (values[items[i]] is var value && (value < min || value > max))
            {
                (min, max) = value < min ? (value, max) : (min, value);
            }
        }

        if (min == max)
        {
            return;
        }

        // The unit keeps the width and its reciprocal finite.
        var unit = (max - min) switch { > 1e300 => 0.25, < 1e-290 => 1e200, _ => 1 };
        double origin = min * unit, scale = ((1 << (2 * DigitBits)) - 1) / ((max * unit) - origin);
        new Span<int>(counts, 2 * Digits).Clear();
        for (var i = 0; i < length; i++)
        {
            var key = double.ConvertToIntegerNative<long>(((values[items[i]] * unit) - origin) * scale);
            items[i] |= (ulong)key << 32;
            counts[key & (Digits - 1)]++;
            counts[Digits + (key >> DigitBits)]++;
        }

        Scatter(items, spare, length, counts, 32);
        Scatter(spare, items, length, counts + Digits, 32 + DigitBits);
        for (int i = 0, start = 0; i < length; i++)
        {
            var item = items[i];
            items[i] = (uint)item;
            if (i + 1 == length || (items[i + 1] ^ item) >> 32 != 0)
            {
                if (i > start)
                {
                    Sort(values, items + start, spare, i + 1 - start, counts);
                }

                start = i + 1;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Scatter(ulong* source, ulong* target, int length, int* counts, int shift)
    {
        for (int digit = 0, before = 0; digit < Digits; digit++)
        {
            (counts[digit], before) = (before, before + counts[digit]);
        }

        for (var i = 0; i < length; i++)
        {
            target[counts[(source[i] >> shift) & (Digits - 1)]++] = source[i];
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Insert(double* values, ulong* items, int length)
    {
        for (var i = 1; i < length; i++)
        {
            var (item, place) = (items[i], i);
            for (; place > 0 && values[items[place - 1]] > values[item]; place--)
            {
                items[place] = items[place - 1];
            }

            items[place] = item;
        }
    }
}
