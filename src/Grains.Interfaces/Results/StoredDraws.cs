namespace Ulam;

/// <summary>One page of a job's stored draws: some rows of one chain.</summary>
[GenerateSerializer, Immutable, Alias("ulam.stored-draws")]
public sealed class StoredDraws
{
    [Id(0)]
    private readonly double[] values;

    /// <summary>Takes a copy of the rows, which stand one after the other.</summary>
    public StoredDraws(ReadOnlySpan<double> values) => this.values = values.ToArray();

    /// <summary>The chain, from 0.</summary>
    [Id(1)]
    public int Chain { get; init; }

    /// <summary>The number of the first row's draw, from 0.</summary>
    [Id(2)]
    public long First { get; init; }

    /// <summary>The draws from one row to the next.</summary>
    [Id(3)]
    public long Step { get; init; }

    /// <summary>The numbers in a row: the result's outputs, NaN where a condition fails, and then the denominators of ratios.</summary>
    [Id(4)]
    public int Width { get; init; }

    /// <summary>Row by row.</summary>
    public ReadOnlySpan<double> Values => values;
}
