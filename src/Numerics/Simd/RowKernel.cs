namespace Ulam.Numerics.Simd;

/// <summary>An operation that is tied to its rows once and then run for every block.</summary>
internal abstract class RowKernel
{
    /// <param name="lanes">The leading lanes to work on, a positive multiple of <see cref="Lanes.Group"/>.</param>
    public abstract void Run(int lanes);
}

/// <summary>The rows that a kernel works on.</summary>
/// <param name="Arguments">Only active lanes need hold valid values.</param>
/// <param name="Result">A row that may also be an argument. Its inactive lanes may be overwritten.</param>
/// <param name="Active">The lanes that count.</param>
internal sealed record RowCall(Row[] Arguments, Row Result, LaneMask Active);
