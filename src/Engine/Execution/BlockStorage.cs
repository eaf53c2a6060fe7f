using System.Runtime.InteropServices;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Where a block keeps its variables, constants and intermediate values.</summary>
internal sealed unsafe class BlockStorage : IDisposable
{
    private readonly Variation variation;
    private readonly Dictionary<Variable, LaneArray> variables = [];
    private readonly Dictionary<long, Row> numbers = [];
    private readonly Dictionary<double[], PinnedGCHandle<double[]>> pinned = [];
    private double* scratch;

    public BlockStorage(Variation variation, int lanes)
    {
        this.variation = variation;
        Arena = new RowArena(lanes);
        Temporaries = new RowPool(Arena.NewRow);
        UniformTemporaries = new RowPool(() => Arena.NewUniformRow());
        Masks = new RowPool(Arena.NewRow);
        WholeGroup = new LaneMask(Arena.NewUniformRow(BitConverter.Int64BitsToDouble(-1))) { Count = Lanes.Group };
    }

    public RowArena Arena { get; }

    public RowPool Temporaries { get; }

    public RowPool UniformTemporaries { get; }

    public RowPool Masks { get; }

    /// <summary>The mask under which uniform rows are computed.</summary>
    public LaneMask WholeGroup { get; }

    public Row RowOf(double number) => numbers.GetOrAdd(BitConverter.DoubleToInt64Bits(number), _ => Arena.NewUniformRow(number));

    /// <summary>The row of a scalar, or of one element of an array that varies.</summary>
    public Row RowOf(Variable variable, int element = 0) => ArrayOf(variable).RowOf(element);

    public LaneArray ArrayOf(Variable variable)
    {
        if (!variables.TryGetValue(variable, out var array))
        {
            var stride = variation.Varies(variable) ? RowArena.RowStride(Arena.LaneCount) : 1;

            // An array always has a first element, which an idle lane's index is turned into.
            array = new LaneArray((nint)Arena.Allocate((long)stride * Math.Max(variable.Shape.Size, 1)), stride, variable.Shape);
            variables[variable] = array;
        }

        return array;
    }

    /// <summary>The model's own array, which all threads share.</summary>
    public LaneArray ArrayOf(Constant constant)
    {
        var handle = pinned.GetOrAdd(constant.Value.Elements, elements => new PinnedGCHandle<double[]>(elements));
        return new LaneArray((nint)handle.GetAddressOfArrayData(), 1, constant.Shape);
    }

    /// <summary>Working space for one vector of the given width.</summary>
    public LaneArray Scratch(int width)
    {
        scratch = scratch is null ? Arena.Allocate(variation.ScratchLength * Lanes.Group) : scratch;
        return new LaneArray((nint)scratch, width, Numerics.Shape.Vector((int)variation.ScratchLength));
    }

    public void Dispose()
    {
        Arena.Dispose();
        foreach (var handle in pinned.Values)
        {
            handle.Dispose();
        }

        pinned.Clear();
    }
}
