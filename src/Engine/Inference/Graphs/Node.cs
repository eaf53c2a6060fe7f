using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>What a <see cref="Node"/> does. Each comment gives the operands, and then the detail.</summary>
internal enum Operation
{
    /// <summary>None; the numbers.</summary>
    Constant,

    /// <summary>A parameter's coordinates, which a sampler sets.</summary>
    Input,

    /// <summary>A number that is no coordinate, and that a sampler sets.</summary>
    Setting,

    /// <summary>Memory that starts at zero and collects a derivative.</summary>
    Cell,

    /// <summary>The arguments; an <see cref="ElementFunction"/>.</summary>
    Map,

    /// <summary>An array.</summary>
    Sum,

    /// <summary>Two arrays, in whose products 0 times anything is 0.</summary>
    Dot,

    /// <summary>One number for each element.</summary>
    Pack,

    /// <summary>An array, and positions in it from 1.</summary>
    Pick,

    /// <summary>Two arrays, then first position, rows and columns of a window on each; an <see cref="ArrayDetail"/>.</summary>
    Array,

    /// <summary>Two matrices; a <see cref="ProductDetail"/>.</summary>
    Product,

    /// <summary>A value whose sum joins the log density, and its weight; an <see cref="Origin"/>.</summary>
    Term,

    /// <summary>A value, and what a message shows of it; a <see cref="CheckDetail"/>.</summary>
    Check,

    /// <summary>Reached when a loop goes on past its unrolled steps; the loop's head.</summary>
    Overrun,

    /// <summary>A condition, without which the nodes up to its end are skipped.</summary>
    Guard,

    EndGuard,

    /// <summary>A part of a cell, and what to add to it.</summary>
    Accumulate,

    /// <summary>A packed array's derivative, and where each element goes: a place in a cell, or a constant for nowhere.</summary>
    Unpack,

    /// <summary>The derivative of what was picked, the positions, and the cell of the array.</summary>
    Unpick,

    /// <summary>The operands of an array function, its result, that result's derivative and the two cells; its detail.</summary>
    ArrayAdjoint,
}

/// <summary>One operation of a log density, in single-assignment form. Nodes run in the order of their index.</summary>
internal sealed class Node(Operation operation, int size, Value[] operands, object? detail = null)
{
    public Operation Operation => operation;

    /// <summary>The length of its result; 0 for a node that only has an effect.</summary>
    public int Size => size;

    public Value[] Operands => operands;

    public object? Detail { get; } = detail;

    public ElementFunction? Function { get; } = detail as ElementFunction;

    public int Index { get; set; }

    /// <summary>The innermost guard around it; for the end of a guard, that guard.</summary>
    public Node? Guard { get; set; }

    /// <summary>For a guard, whether the nodes inside it may be used again by what is being built.</summary>
    public bool IsOpen { get; set; }

    /// <summary>Whether it depends smoothly on a continuous parameter.</summary>
    public bool IsActive { get; set; }

    public bool IsLive { get; set; }

    /// <summary>Where its result starts in a machine's memory.</summary>
    public int Address { get; set; }

    public bool IsStorage => operation <= Operation.Cell;
}

/// <summary>The statement behind a term or a check.</summary>
/// <param name="Span">Its text.</param>
/// <param name="Shape">That of its log density.</param>
/// <param name="Owner">The number of the parameter whose prior it is.</param>
internal sealed record Origin(SourceSpan Span, Shape Shape, int Owner = Origin.NoOwner)
{
    public const int NoOwner = -1;

    /// <inheritdoc cref="Weigh.Subset"/>
    public Subset? Subset { get; init; }

    /// <summary>An element's place in the array that the model's text names.</summary>
    public (Shape Shape, int Element) Locate(int element) =>
        Subset is var (whole, elements) && element >= 0 && element < elements.Length ? (whole, elements[element]) : (Shape, element);
}

/// <summary>Without a site, a failure means that the statement's density is zero.</summary>
internal sealed record CheckDetail(Domain Domain, FaultSite? Site, Origin Origin);

internal sealed record ArrayDetail(ArrayFunction Function, Shape A, Shape B, Shape Result, bool IsWindowA, bool IsWindowB);

/// <summary>Rows x inner times inner x columns. The second matrix may be stored transposed.</summary>
internal sealed record ProductDetail(int Rows, int Inner, int Columns, bool IsTransposed);
