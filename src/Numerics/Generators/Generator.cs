using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>A seeded source of numbered substreams. Sample i reads substream i, in order, whichever executor runs it.</summary>
internal abstract class Generator
{
    public abstract UniformStream Substream(long index);

    public abstract LaneStreams CreateLanes<V>(RowArena arena) where V : struct, ILanes<V>;
}

internal abstract class UniformStream
{
    /// <summary>The next uniform, strictly between 0 and 1.</summary>
    public abstract double Next();
}

/// <summary>One substream in each lane of a block. As a <see cref="UniformStream"/> it reads that of <see cref="Lane"/>.</summary>
internal abstract class LaneStreams : UniformStream
{
    public int Lane { get; set; }

    /// <summary>After <see cref="Separate"/>, exchanging two lanes in these rows exchanges their substreams.</summary>
    public abstract IReadOnlyList<Row> State { get; }

    /// <summary>Puts lane k at the start of substream <paramref name="first"/> + k, for k below the count.</summary>
    public abstract void Seek(long first, int count);

    /// <summary>Moves whatever state the lanes have in common into <see cref="State"/>.</summary>
    public abstract void Separate();

    /// <summary>A kernel that takes each active lane's next uniform. The other lanes get some number from 0 up to 1.</summary>
    public abstract RowKernel BindNext(Row result, LaneMask active);
}
