using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>
/// MRG32k3a (L'Ecuyer 1999) with the streams of L'Ecuyer, Simard, Chen and Kelton (2002), as in R. The seed picks a stream, 2^127 steps
/// each from the state of six 12345s, and an index its substream of 2^76 steps. A stream has only 2^51 of those, so an index's higher
/// bits pick a stretch of 2^64 steps within one. The state is two components of three whole numbers, the oldest first.
/// </summary>
internal readonly unsafe struct Mrg32k3a : IRecurrence
{
    private const double Modulus1 = 4294967087;
    private const double Modulus2 = 4294944443;
    private const double A12 = 1403580;
    private const double A13 = -810728;
    private const double A21 = 527612;
    private const double A23 = -1370589;
    private const double Norm = 2.328306549295727688e-10;
    private const int StreamPower = 127;
    private const int SubstreamPower = 76;
    private const int StretchPower = 64;

    /// <summary>Entry k makes 2^k steps: a 3 by 3 matrix for each component, column by column.</summary>
    private static readonly double[][] Powers = SquareRepeatedly();

    public static int Words => 6;

    public static int EvenBits => StreamPower - SubstreamPower;

    public static double[] Origin(ulong seed)
    {
        double[] words = [12345, 12345, 12345, 12345, 12345, 12345];
        for (var power = StreamPower; seed != 0; power++, seed >>= 1)
        {
            if ((seed & 1) == 1)
            {
                fixed (double* state = words, jump = Powers[power])
                {
                    Leap<OneLane>(jump, state, state, 1);
                }
            }
        }

        return words;
    }

    public static double[] Jump(int bit) => Powers[bit < EvenBits ? SubstreamPower + bit : StretchPower + bit - EvenBits];

    [MethodImpl(Jit.Inline)]
    public static void Leap<V>(double* jump, double* from, double* to, nint stride) where V : struct, ILanes<V>
    {
        Multiply<V>(jump, from, to, stride, Modulus1);
        Multiply<V>(jump + 9, from + (3 * stride), to + (3 * stride), stride, Modulus2);
    }

    [MethodImpl(Jit.Inline)]
    public static V Step<V>(double* state, nint stride, V active) where V : struct, ILanes<V>
    {
        // The multipliers are so small that these sums stay under 2^53, and are exact.
        var other = state + (3 * stride);
        var first = Residue(V.Fma(V.Load(state + stride), A12, V.Load(state) * A13), Modulus1);
        var second = Residue(V.Fma(V.Load(other + (2 * stride)), A21, V.Load(other) * A23), Modulus2);
        Push(state, stride, first, active);
        Push(other, stride, second, active);
        return (first - second + ((first <= second) & Modulus1)) * Norm;
    }

    [MethodImpl(Jit.Inline)]
    private static void Push<V>(double* component, nint stride, V newest, V active) where V : struct, ILanes<V>
    {
        V oldest = V.Load(component), middle = V.Load(component + stride), latest = V.Load(component + (2 * stride));
        V.Store(component, V.Select(active, middle, oldest));
        V.Store(component + stride, V.Select(active, latest, middle));
        V.Store(component + (2 * stride), V.Select(active, newest, latest));
    }

    [MethodImpl(Jit.Apart)]
    private static void Multiply<V>(double* matrix, double* from, double* to, nint stride, double modulus) where V : struct, ILanes<V>
    {
        V x = V.Load(from), y = V.Load(from + stride), z = V.Load(from + (2 * stride)), m = modulus, inverse = 1 / modulus;
        for (var row = 0; row < 3; row++)
        {
            var sum = Product(x, matrix[row], m, inverse) + Product(y, matrix[row + 3], m, inverse)
                + Product(z, matrix[row + 6], m, inverse);
            var rest = Reduce(sum, m, inverse);
            V.Store(to + (row * stride), rest + ((rest < 0) & m));
        }
    }

    /// <summary>A whole number under 2^33 in size that is congruent to a b. The FMA recovers what the product rounded away.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Product<V>(V a, V b, V modulus, V inverse) where V : struct, ILanes<V>
    {
        var rounded = a * b;
        return Reduce(rounded, modulus, inverse) + V.Fma(a, b, -rounded);
    }

    /// <summary>Takes away the nearest multiple of the modulus, exactly.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Reduce<V>(V whole, V modulus, V inverse) where V : struct, ILanes<V> =>
        V.Fma(Lanes.RoundingShift - V.Fma(whole, inverse, Lanes.RoundingShift), modulus, whole);

    [MethodImpl(Jit.Inline)]
    private static V Residue<V>(V whole, double modulus) where V : struct, ILanes<V>
    {
        var rest = Reduce<V>(whole, modulus, 1 / modulus);
        return rest + ((rest < 0) & modulus);
    }

    private static double[][] SquareRepeatedly()
    {
        var powers = new double[StreamPower + 64][];
        powers[0] = [0, 0, Modulus1 + A13, 1, 0, A12, 0, 1, 0, 0, 0, Modulus2 + A23, 1, 0, 0, 0, 1, A21];
        for (var k = 1; k < powers.Length; k++)
        {
            powers[k] = new double[18];
            fixed (double* root = powers[k - 1], square = powers[k])
            {
                for (var column = 0; column < 9; column += 3)
                {
                    Multiply<OneLane>(root, root + column, square + column, 1, Modulus1);
                    Multiply<OneLane>(root + 9, root + 9 + column, square + 9 + column, 1, Modulus2);
                }
            }
        }

        return powers;
    }
}
