namespace Ulam.Numerics.Quantiles;

/// <summary>What a sketch is to answer, and how finely.</summary>
/// <param name="Probabilities">The quantiles, each strictly between 0 and 1.</param>
/// <param name="IsCompact">Whether to trade the histogram's detail for memory, as when there are many outputs.</param>
internal sealed record SketchPlan(double[] Probabilities, bool IsCompact = false)
{
    /// <summary>Fewer samples than this are kept one by one.</summary>
    public int RawLimit { get; init; } = IsCompact ? 1024 : 8192;

    /// <summary>Cells to one standard error of a quantile's rank.</summary>
    public int Fineness => IsCompact ? 32 : 48;

    public int BulkCells { get; init; } = IsCompact ? 32 : 256;
}
