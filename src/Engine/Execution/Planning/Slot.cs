using Ulam.Numerics;

namespace Ulam.Engine.Execution.Planning;

/// <summary>A row of a block's memory, by number. Varying rows and uniform ones are numbered apart.</summary>
internal readonly record struct RowAddress(int Number, bool IsUniform);

/// <summary>Something that keeps its value between straight runs: a variable, a fixed array, a mask or a counter.</summary>
/// <param name="shape">Its shape.</param>
/// <param name="varies">Whether each lane has a value of its own.</param>
/// <param name="homeDepth">The depth of the innermost region that holds all of its uses.</param>
internal sealed class Slot(Shape shape, bool varies, int homeDepth)
{
    /// <summary>A fixed array up to this long is copied into the uniform rows, where a kernel can take it into registers.</summary>
    public const int LongestCopiedTable = 128;

    public Shape Shape => shape;

    public bool Varies => varies;

    public int HomeDepth => homeDepth;

    /// <summary>An array always has a first element, which an idle lane's index is turned into.</summary>
    public int Length => Math.Max(shape.Size, 1);

    /// <summary>Null unless it is an array that the model is given.</summary>
    public Tensor? Table { get; init; }

    /// <summary>The table's elements, if they are the same for every block.</summary>
    public double[]? Known => Table is { CanChange: false } ? Table.Elements : null;

    /// <summary>Whether all threads share its table, and its uniform row holds only the address.</summary>
    public bool IsIndirect => Table is { CanChange: true } or { Elements.Length: > LongestCopiedTable };

    public bool IsMask { get; init; }

    /// <summary>False for an array that all lanes share, whose elements lie side by side.</summary>
    public bool HasRowForEachElement => Table is null && (varies || shape.IsScalar);

    /// <summary>Its first row. It is null until rows are allotted, and stays so if nothing ever reads the slot.</summary>
    public RowAddress? Row { get; set; }

    /// <summary>For a mask, the uniform row in which a generated kernel leaves the number of its lanes.</summary>
    public RowAddress? CountRow { get; set; }

    public RowAddress RowOf(int element) => Row!.Value with { Number = Row.Value.Number + element };
}
