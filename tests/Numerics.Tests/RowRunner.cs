using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Tests;

/// <summary>Runs a function's row form at each vector width. A later argument of one number is the same in all lanes.</summary>
internal static unsafe class RowRunner
{
    public static IEnumerable<double[]> AtEveryWidth(ElementFunction function, double[][] arguments) =>
        [Run<Lanes512>(function, arguments), Run<Lanes256>(function, arguments), Run<Lanes128>(function, arguments),
            Run<OneLane>(function, arguments)];

    public static LaneMask Mask(RowArena arena, Func<int, bool> isActive)
    {
        var mask = new LaneMask(arena.NewRow());
        Set(mask, arena.LaneCount, isActive);
        return mask;
    }

    public static void Set(LaneMask mask, int lanes, Func<int, bool> isActive)
    {
        mask.Count = 0;
        for (var lane = 0; lane < lanes; lane++)
        {
            ((long*)mask.Bits)[lane] = isActive(lane) ? -1 : 0;
            mask.Count += mask[lane] ? 1 : 0;
        }
    }

    /// <summary>All NaNs count as one, since no model can tell them apart.</summary>
    public static long Bits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : value);

    private static double[] Run<V>(ElementFunction function, double[][] arguments) where V : struct, ILanes<V>
    {
        var count = arguments[0].Length;
        using var arena = new RowArena(Lanes.RoundUp(count));
        var rows = Array.ConvertAll(arguments, values =>
        {
            var row = values.Length < count ? arena.NewUniformRow(values[0]) : arena.NewRow();
            values.CopyTo(new Span<double>(row.Data, count));
            return row;
        });
        var result = arena.NewRow();
        function.Bind<V>(new RowCall(rows, result, Mask(arena, lane => lane < count))).Run(arena.LaneCount);
        return new Span<double>(result.Data, count).ToArray();
    }
}
