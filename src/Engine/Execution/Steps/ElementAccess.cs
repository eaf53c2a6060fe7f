using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Reads each lane's element of an array, at a position that counts from 1.</summary>
internal sealed unsafe class ElementRead<V>(LaneArray array, Row positions, Row result) : RowKernel
    where V : struct, ILanes<V>
{
    private readonly int length = Math.Max(array.Length, 1);

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        var target = result.Data;
        if (positions.IsUniform)
        {
            var element = array.Element(LaneArray.ElementAt(positions[0], length));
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
        for (nint lane = 0, end = lanes; lane < end; lane++)
        {
            target[lane] = first[(LaneArray.ElementAt(places[lane], length) * stride) + (lane & laneMask)];
        }
    }
}

/// <summary>Sets each lane's element of an array, in idle lanes too.</summary>
internal sealed unsafe class ElementWrite<V>(LaneArray array, Row positions, Row values) : RowKernel
    where V : struct, ILanes<V>
{
    private readonly int length = Math.Max(array.Length, 1);

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        Row source = values;
        if (positions.IsUniform)
        {
            var element = array.Element(LaneArray.ElementAt(positions[0], length));
            if (array.IsShared)
            {
                *element = source[0];
                return;
            }

            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                V.Store(element + i, source.Load<V>(i));
            }

            return;
        }

        double* first = array.Element(0), places = positions.Data;
        for (nint lane = 0, end = lanes, stride = array.Stride; lane < end; lane++)
        {
            first[(LaneArray.ElementAt(places[lane], length) * stride) + lane] = source[lane];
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
