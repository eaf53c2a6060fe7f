using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>An array in each lane of one vector: element e of the first lane is at <c>Data + e * Stride</c>.</summary>
/// <param name="Data">The first lane's first element.</param>
/// <param name="Stride">The doubles from one element to the next; 1 for a plain array that all lanes share.</param>
/// <param name="Shape">Its shape.</param>
internal record struct LaneArray(nint Data, nint Stride, Shape Shape)
{
    public readonly int Length => Shape.Size;

    public readonly bool IsShared => Stride == 1;

    /// <summary>The element at a position that counts from 1. A position that failed its check gives the last element.</summary>
    [MethodImpl(Jit.Inline)]
    public static nint ElementAt(double position, int length) =>
        (nint)Math.Min((nuint)(double.ConvertToIntegerNative<nint>(position) - 1), (nuint)(length - 1));

    [MethodImpl(Jit.Inline)]
    public readonly unsafe double* Element(nint element) => (double*)Data + (element * Stride);

    [MethodImpl(Jit.Inline)]
    public readonly unsafe V Get<V>(nint element) where V : struct, ILanes<V> => IsShared ? *Element(element) : V.Load(Element(element));

    /// <summary>A shared array can be set only with <see cref="OneLane"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly unsafe void Set<V>(nint element, V value) where V : struct, ILanes<V> => V.Store(Element(element), value);

    [MethodImpl(Jit.Inline)]
    public readonly LaneArray AtLane(nint lane) => new(IsShared ? Data : Data + (lane * sizeof(double)), Stride, Shape);

    [MethodImpl(Jit.Inline)]
    public void Advance(nint lanes) => Data += IsShared ? 0 : lanes * sizeof(double);

    /// <summary>A scalar stands for every element. Of a shared array, only the row's first lane may be read.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly unsafe Row RowOf(int element)
    {
        var first = Element(Shape.IsScalar ? 0 : element);
        return IsShared ? Row.Uniform(first) : Row.Varying(first);
    }

    /// <summary>The elements from <paramref name="start"/> on, as an array of another shape.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly unsafe LaneArray Part(nint start, Shape shape) => new((nint)Element(start), Stride, shape);

    [MethodImpl(Jit.Inline)]
    public readonly void CopyTo<V>(in LaneArray target) where V : struct, ILanes<V>
    {
        for (nint e = 0, length = Length; e < length; e++)
        {
            target.Set(e, Get<V>(e));
        }
    }
}
