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

    /// <summary>Whether it is one formula for whole vectors, and so takes about the same time for any arguments at all.</summary>
    public virtual bool HasVectorForm => false;

    /// <summary>Whether it can be part of a generated kernel. Its type must then say all that it does: it has no state.</summary>
    public virtual bool CanFuse => false;

    public abstract double Apply(params ReadOnlySpan<double> arguments);

    /// <summary>Unless a function has a vector form, it runs one active lane at a time.</summary>
    public virtual RowKernel Bind<V>(RowCall call) where V : struct, ILanes<V> => new EachLane(this, call);

    /// <summary>If it can be fused: its value for one vector. The last operand stands in for any that it does not take.</summary>
    public virtual V Trace<V>(V x, V y, V z) where V : struct, ILanes<V> => throw new NotSupportedException("It cannot be fused.");

    private sealed class EachLane(ElementFunction function, RowCall call) : LaneByLaneKernel(call)
    {
        protected override double Compute(int lane, ReadOnlySpan<double> arguments) => function.Apply(arguments);
    }
}
