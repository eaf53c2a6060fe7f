using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Quantiles;

/// <summary>
/// Ascending cells, seen from the end that is nearer to a quantile. Importance weights need not add up to the mass, and only that
/// end is likely to have been sampled well.
/// </summary>
internal readonly ref struct Tail(ReadOnlySpan<Cell> cells, double p, double mass)
{
    /// <summary>Forgives the rounding in p times the mass: 0.07 * 100 is not 7.</summary>
    private const double Slack = 1e-15;

    private readonly ReadOnlySpan<Cell> cells = cells;

    public bool IsUpper => p > 0.5;

    /// <summary>The weight between the end and the quantile.</summary>
    public double Weight => (IsUpper ? 1 - p : p) * mass;

    /// <summary>The quantile, or the outermost sample where the weights do not reach it. Takes at least one cell.</summary>
    public double NearestValue => Math.Clamp(ValueAt(0), cells[0].Value, cells[^1].Value);

    /// <summary>The standard deviation of the weight that falls beyond the true quantile, and at least that of one sample there.</summary>
    [MethodImpl(Jit.Apart)]
    public double RankError()
    {
        double left = Weight, squares = 0, typical = 1;
        for (var i = 0; i < cells.Length && left > 0; i++)
        {
            ref readonly var cell = ref FromEnd(i);
            squares += cell.Weight <= left ? cell.Square : cell.Square * (left / cell.Weight);
            left -= cell.Weight;
            typical = left <= 0 || i == cells.Length - 1 ? cell.Square / cell.Weight : typical;
        }

        return Math.Max(Math.Sqrt(Math.Max(squares - (Weight * Weight / mass), 0)), Math.Max(typical, 1e-300));
    }

    /// <summary>The least value with at least p, and this much more weight, at or below it; infinite past the samples.</summary>
    public double ValueAt(double extraWeight)
    {
        var wanted = IsUpper ? Weight - extraWeight + (Slack * mass) : Weight + extraWeight - (Slack * Weight);
        var beyond = IsUpper ? double.PositiveInfinity : double.NegativeInfinity;
        var reached = 0.0;
        for (var i = 0; i < cells.Length && wanted > 0; i++)
        {
            reached += FromEnd(i).Weight;
            if (IsUpper ? reached > wanted : reached >= wanted)
            {
                return FromEnd(i).Value;
            }
        }

        return wanted > 0 ? -beyond : beyond;
    }

    [MethodImpl(Jit.Inline)]
    private ref readonly Cell FromEnd(int i) => ref cells[IsUpper ? cells.Length - 1 - i : i];
}
