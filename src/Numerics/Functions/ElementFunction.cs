using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>A function of numbers that applies element by element. Its scalar and its row form agree to the bit, and never throw.</summary>
/// <param name="arity">The number of arguments.</param>
/// <param name="cost">Its time for a row, in additions.</param>
internal abstract class ElementFunction(int arity, int cost)
{
    public int Arity => arity;

    public int Cost => cost;

    /// <summary>How many numbers its tables hold.</summary>
    public virtual int TableSize => 0;

    public abstract double Apply(params ReadOnlySpan<double> arguments);

    /// <summary>Unless a function has a vector form, it runs one active lane at a time.</summary>
    public virtual RowKernel Bind<V>(RowCall call) where V : struct, ILanes<V> => new EachLane(this, call);

    /// <summary>
    /// For two functions of two numbers: outer(this(x, y), z) in one pass, or outer(z, this(x, y)) if it is the second operand. It has
    /// the bits of the two passes. Null unless both are cheap.
    /// </summary>
    public virtual ElementFunction? Inside(ElementFunction outer, bool isSecond) => null;

    /// <summary>The other half of <see cref="Inside"/>, once the inner operation's type is known.</summary>
    public virtual ElementFunction? Around<TInner>(int innerCost, bool isSecond) where TInner : struct, IVectorOperation => null;

    private sealed class EachLane(ElementFunction function, RowCall call) : LaneByLaneKernel(call)
    {
        protected override double Compute(int lane, ReadOnlySpan<double> arguments) => function.Apply(arguments);
    }
}
