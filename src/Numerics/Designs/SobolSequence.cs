using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>
/// Sobol points in Gray-code order, from the direction numbers of Joe and Kuo (2008). A coordinate has 32 binary digits, and is given
/// with its first digit in the lowest bit.
/// </summary>
internal static class SobolSequence
{
    public const int Dimensions = 21_201;

    private const int Digits = 32;

    private static readonly Lazy<string[]> Table = new(() =>
    {
        using var reader = new StreamReader(typeof(SobolSequence).Assembly.GetManifestResourceStream("sobol")!);
        return reader.ReadToEnd().Split('\n');
    });

    private static readonly uint[]?[] Directions = new uint[Dimensions + 1][];

    /// <summary>Dimensions count from 1, and points from 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Coordinate(int dimension, uint point)
    {
        var directions = DirectionsOf(dimension);
        var digits = 0u;
        for (var gray = point ^ (point >> 1); gray != 0; gray &= gray - 1)
        {
            digits ^= directions[BitOperations.TrailingZeroCount(gray)];
        }

        return digits;
    }

    /// <summary>The digits in which a point differs from the one before it.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint Step(int dimension, uint point) => DirectionsOf(dimension)[BitOperations.TrailingZeroCount(point) % Digits];

    [MethodImpl(Jit.Inline)]
    private static uint[] DirectionsOf(int dimension) => Directions[dimension] ??= Expand(dimension);

    /// <summary>A line holds the dimension, the degree and inner coefficients of its polynomial, and its first direction numbers.</summary>
    private static uint[] Expand(int dimension)
    {
        var directions = new uint[Digits];
        var line = dimension == 1 ? [] : Array.ConvertAll(
            Table.Value[dimension - 1].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
            word => uint.Parse(word, CultureInfo.InvariantCulture));
        var degree = dimension == 1 ? Digits : (int)line[1];
        for (var k = 0; k < Digits; k++)
        {
            if (k < degree)
            {
                directions[k] = (dimension == 1 ? 1 : line[3 + k]) << (Digits - 1 - k);
                continue;
            }

            directions[k] = directions[k - degree] ^ (directions[k - degree] >> degree);
            for (var back = 1; back < degree; back++)
            {
                directions[k] ^= ((line[2] >> (degree - 1 - back)) & 1) * directions[k - back];
            }
        }

        return Array.ConvertAll(directions, Scrambling.Reverse);
    }
}
