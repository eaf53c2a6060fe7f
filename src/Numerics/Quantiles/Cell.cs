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

    /// <summary>Takes in another cell's samples, and keeps its own value.</summary>
    [MethodImpl(Jit.Inline)]
    public void Absorb(in Cell other)
    {
        var shift = other.Value - Value;
        Weight += other.Weight;
        Offset += other.Offset + (other.Weight * shift);
        Square += other.Square;
        SquareOffset += other.SquareOffset + (other.Square * shift);
        SquareSpread += other.SquareSpread + (shift * ((2 * other.SquareOffset) + (other.Square * shift)));
    }
}
