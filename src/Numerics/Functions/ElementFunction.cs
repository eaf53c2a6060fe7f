using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>A function of numbers that applies element by element. Its scalar and its row form agree to the bit, and never throw.</summary>
/// <param name="arity">The number of arguments.</param>
/// <param name="cost">Its time for a row, in additions.</param>
internal abstract class ElementFunction(int arity, int cost)
{
    public int Arity => arity;

    public int Cost => cost;

    public abstract double Apply(params ReadOnlySpan<double> arguments);

    /// <summary>Unless a function has a vector form, it runs one active lane at a time.</summary>
    public virtual RowKernel Bind<V>(RowCall call) where V : struct, ILanes<V> => new EachLane(this, call);

    protected sealed class EachLane(ElementFunction function, RowCall call) : LaneByLaneKernel(call)
    {
        protected override double Compute(int lane, ReadOnlySpan<double> arguments) => function.Apply(arguments);
    }
}
