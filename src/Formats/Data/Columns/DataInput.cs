namespace Ulam.Formats.Data.Columns;

/// <summary>An input's value, and how it was read.</summary>
/// <param name="Name">The input's.</param>
/// <param name="Value">With NaN for what is missing.</param>
/// <param name="File">With its sheet, if it has one.</param>
/// <param name="Place">A range of cells, or a key of JSON.</param>
internal sealed record DataInput(string Name, InputValue Value, string File, string Place)
{
    /// <summary>For groups: the word that each of 1, 2, ... stands for.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>The file's number for each row of the value; null for JSON.</summary>
    public IReadOnlyList<int>? RowNumbers { get; init; }

    /// <summary>Whether its gaps belong to its shape, as a triangle's do, so that no row may be dropped for them.</summary>
    public bool KeepsGaps { get; init; }

    /// <summary>What was done to the cells, and what was left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public DataInput Noting(params IEnumerable<string> notes) => this with { Notes = [.. Notes, .. notes] };
}
