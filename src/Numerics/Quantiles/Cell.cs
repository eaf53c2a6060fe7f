using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Quantiles;

/// <summary>
/// Samples x with weights w that lie near one another, and count as if all had the value of one of them. With d = x - value, its
/// fields are the value, Σw, Σwd, Σw², Σw²d and Σw²d², so sums over whole cells stay exact.
/// </summary>
internal record struct Cell(double Value, double Weight, double Offset, double Square, double SquareOffset, double SquareSpread)
{
    public readonly double Mean => Value + (Offset / Weight);

    public static Cell Of(double value, double weight) => new(value, weight, 0, weight * weight, 0, 0);

    /// <summary>The samples of several cells, as one of this value.</summary>
    [MethodImpl(Jit.Inline)]
    public static Cell Of(double value, params ReadOnlySpan<Cell> members)
    {
        double weight = 0, offset = 0, square = 0, squareOffset = 0, squareSpread = 0;
        foreach (ref readonly var member in members)
        {
            var shift = member.Value - value;
            var moved = Math.FusedMultiplyAdd(member.Square, shift, member.SquareOffset);
            weight += member.Weight;
            offset += Math.FusedMultiplyAdd(member.Weight, shift, member.Offset);
            square += member.Square;
            squareOffset += moved;
            squareSpread += Math.FusedMultiplyAdd(shift, member.SquareOffset + moved, member.SquareSpread);
        }

        return new(value, weight, offset, square, squareOffset, squareSpread);
    }
}
