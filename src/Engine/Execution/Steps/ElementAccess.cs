using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Reads each lane's element of an array, at a position that counts from 1 and is valid in the active lanes.</summary>
internal sealed unsafe class ElementRead<V>(LaneArray array, Row positions, Row result, LaneMask active) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        var target = result.Data;
        if (positions.IsUniform)
        {
            var element = array.Element(double.ConvertToIntegerNative<nint>(positions[0]) - 1);
            if (array.IsShared)
            {
                Rows.Fill<V>(target, *element, Lanes.Group);
            }
            else
            {
                Rows.Copy<V>(element, target, lanes);
            }

            return;
        }

        double* first = array.Element(0), places = positions.Data;
        nint stride = array.Stride, laneMask = array.IsShared ? 0 : -1;
        var mask = (long*)active.Bits;
        for (nint lane = 0, end = lanes; lane < end; lane++)
        {
            var element = (double.ConvertToIntegerNative<long>(places[lane]) - 1) & mask[lane];
            target[lane] = first[(element * stride) + (lane & laneMask)];
        }
    }
}

/// <summary>Sets each active lane's element of an array.</summary>
internal sealed unsafe class ElementWrite<V>(LaneArray array, Row positions, Row values, LaneMask active) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        Row source = values;
        var mask = active.Bits;
        if (positions.IsUniform)
        {
            var element = array.Element(double.ConvertToIntegerNative<nint>(positions[0]) - 1);
            if (array.IsShared)
            {
                *element = source[0];
                return;
            }

            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                V.Store(element + i, V.Select(V.Load(mask + i), source.Load<V>(i), V.Load(element + i)));
            }

            return;
        }

        double* first = array.Element(0), places = positions.Data;
        for (nint lane = 0, end = lanes, stride = array.Stride; lane < end; lane++)
        {
            if (((long*)mask)[lane] != 0)
            {
                first[((double.ConvertToIntegerNative<long>(places[lane]) - 1) * stride) + lane] = source[lane];
            }
        }
    }
}

/// <summary>Runs a body once for each element of an array, with the element's position in a uniform row.</summary>
internal sealed class ElementLoop<V>(int length, Row position, RowKernel body, BlockRun run) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        for (var element = 1; element <= length; element++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            position.Broadcast<V>(element);
            body.Run(lanes);
        }
    }
}
