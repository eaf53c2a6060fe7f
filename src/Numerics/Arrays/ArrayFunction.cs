using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// A function of one or two whole arrays. It takes the same steps in every lane, so one body serves the scalar interpreter and all
/// vector widths. Where it has no answer it gives NaN.
/// </summary>
internal abstract class ArrayFunction(int arity)
{
    public int Arity => arity;

    /// <summary>
    /// Whether the result's shape is the same for arguments of any length, so that they may be slices that vary in length.
    /// </summary>
    public virtual bool IsReduction => false;

    /// <summary>Completes "the function needs ..." when the shapes do not fit.</summary>
    public virtual string Expects => "a vector";

    /// <summary>Null when the shapes do not fit. A function of one argument is given it twice.</summary>
    public abstract Shape? ResultShape(Shape a, Shape b);

    public virtual int ScratchLength(Shape a, Shape b) => 0;

    /// <summary>Its time for a row, in additions.</summary>
    public virtual double Cost(Shape a, Shape b) => 2.0 * a.Size;

    public abstract void Apply<V>(in ArrayCall call) where V : struct, ILanes<V>;

    /// <summary>A kernel that takes all lanes of a block at once, if the function has one for these arrays.</summary>
    public virtual RowKernel? Bind(LaneArray a, LaneArray b, LaneArray result) => null;

    public unsafe double[] Apply(Tensor a, Tensor b, Shape shape, CancellationToken cancellation)
    {
        double[] result = new double[shape.Size], scratch = new double[ScratchLength(a.Shape, b.Shape)];
        fixed (double* first = a.Elements, second = b.Elements, target = result, space = scratch)
        {
            Apply<OneLane>(new ArrayCall(
                new((nint)first, 1, a.Shape),
                new((nint)second, 1, b.Shape),
                new((nint)target, 1, shape),
                new((nint)space, 1, Shape.Vector(scratch.Length)),
                cancellation));
        }

        return result;
    }
}

/// <summary>The result and the scratch space overlap neither each other nor the arguments.</summary>
internal record struct ArrayCall(LaneArray A, LaneArray B, LaneArray Result, LaneArray Scratch, CancellationToken Cancellation)
{
    public LaneArray A = A;
    public LaneArray B = B;
    public LaneArray Result = Result;

    /// <summary>On to later lanes. The scratch space serves them all.</summary>
    [MethodImpl(Jit.Inline)]
    public void Advance(nint lanes)
    {
        A.Advance(lanes);
        B.Advance(lanes);
        Result.Advance(lanes);
    }
}
