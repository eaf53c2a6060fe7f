using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Rows that are taken and given back like a stack, so that the same few stay in the cache.</summary>
internal sealed class RowPool(Func<Row> create)
{
    private readonly List<Row> rows = [];

    /// <summary>How many are taken. Lowering it gives the latest back.</summary>
    public int Taken { get; set; }

    public Row Take()
    {
        if (Taken == rows.Count)
        {
            rows.Add(create());
        }

        return rows[Taken++];
    }
}
