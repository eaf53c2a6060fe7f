using System.Runtime.CompilerServices;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>An argument of a whole-array function; with bounds, only that window of it.</summary>
internal sealed record ArrayOperand(LaneArray Source, (Row First, Row Rows, Row Columns)? Window);

/// <summary>
/// Applies a whole-array function to one vector of lanes after another. Lanes whose windows differ need <see cref="OneLane"/>.
/// </summary>
internal sealed unsafe class ArrayStep<V>(
    ArrayFunction function, ArrayOperand[] operands, LaneArray result, LaneArray scratch, LaneMask active, BlockRun run) : RowKernel
    where V : struct, ILanes<V>
{
    private readonly Body apply = function.Apply<V>;

    private readonly bool isPlain = !result.IsShared && Array.TrueForAll(operands, operand => operand.Window is null);

    private delegate void Body(in ArrayCall call);

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (isPlain)
        {
            RunPlain(lanes);
            return;
        }

        for (var lane = 0; lane < (result.IsShared ? 1 : lanes); lane += V.Width)
        {
            if (result.IsShared || Lanes.Any(V.Load(active.Bits + lane)))
            {
                run.Cancellation.ThrowIfCancellationRequested();
                var free = scratch;
                var first = View(operands[0], lane, ref free);
                var last = operands.Length == 1 ? first : View(operands[1], lane, ref free);
                apply(new ArrayCall(first, last, result.AtLane(lane), free, run.Cancellation));
            }
        }
    }

    /// <summary>Moves one call along the lanes, since building it anew costs more than a short array's work.</summary>
    [MethodImpl(Jit.Apart)]
    private void RunPlain(int lanes)
    {
        var call = new ArrayCall(operands[0].Source, operands[^1].Source, result, scratch, run.Cancellation);
        for (double* mask = active.Bits, end = mask + lanes; mask < end; mask += V.Width, call.Advance(V.Width))
        {
            if (Lanes.Any(V.Load(mask)))
            {
                call.Cancellation.ThrowIfCancellationRequested();
                apply(call);
            }
        }
    }

    /// <summary>A window is copied to the start of the free scratch space.</summary>
    [MethodImpl(Jit.Inline)]
    private static LaneArray View(ArrayOperand operand, int lane, ref LaneArray free)
    {
        var source = operand.Source.AtLane(lane);
        if (operand.Window is not var (first, rows, columns))
        {
            return source;
        }

        int height = (int)rows[lane], width = (int)columns[lane];
        var copy = free.Part(0, Shape.Vector(height * width));
        for (var row = 0; row < height; row++)
        {
            var part = source.Part((int)first[lane] - 1 + (row * source.Shape.Columns), Shape.Vector(width));
            part.CopyTo<V>(copy.Part(row * width, copy.Shape));
        }

        free = free.Part(copy.Length, free.Shape);
        return copy;
    }
}

/// <summary>Spreads the first lane of a uniform row over the others.</summary>
internal sealed class Spread<V>(Row row) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes) => row.Broadcast<V>(row[0]);
}
