using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

internal interface ILaneTest
{
    static abstract V Holds<V>(V a, V b) where V : struct, ILanes<V>;
}

/// <summary>Sets the target to those lanes of the source that pass a test. The two may be one mask.</summary>
internal sealed unsafe class Narrow<V, TTest>(Row left, Row right, LaneMask source, LaneMask target) : RowKernel
    where V : struct, ILanes<V>
    where TTest : struct, ILaneTest
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        Row a = left, b = right;
        double* from = source.Bits, to = target.Bits;
        if (from == to && a.IsUniform && b.IsUniform)
        {
            target.Count = Lanes.Any(TTest.Holds<OneLane>(a[0], b[0])) ? source.Count : 0;
            return;
        }

        var count = 0;
        for (nint i = 0, end = lanes; i < end; i += V.Width)
        {
            var passed = TTest.Holds(a.Load<V>(i), b.Load<V>(i)) & V.Load(from + i);
            V.Store(to + i, passed);
            count += Rows.CountSet(passed);
        }

        target.Count = count;
    }
}

internal struct IsLess : ILaneTest
{
    [MethodImpl(Jit.Inline)]
    public static V Holds<V>(V a, V b) where V : struct, ILanes<V> => a < b;
}

internal struct IsAtMost : ILaneTest
{
    [MethodImpl(Jit.Inline)]
    public static V Holds<V>(V a, V b) where V : struct, ILanes<V> => a <= b;
}

internal struct Differs : ILaneTest
{
    [MethodImpl(Jit.Inline)]
    public static V Holds<V>(V a, V b) where V : struct, ILanes<V> => ~V.Equal(a, b);
}
