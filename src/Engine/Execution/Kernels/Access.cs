using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Kernels;

internal enum AccessKind
{
    /// <summary>A vector of a row.</summary>
    Load,

    /// <summary>Sets a vector of a row to the operand.</summary>
    Store,

    /// <summary>Reads each lane's element of an array. The operand holds their offsets in bytes.</summary>
    Gather,

    /// <summary>Sets the elements at the offsets of the first operand to the second.</summary>
    Scatter,

    /// <summary>Ends the kernel if any lane of the operand is set.</summary>
    Fail,

    /// <summary>Adds the operand's set lanes to a count, which goes to the row when the kernel ends.</summary>
    Count,
}

/// <summary>A term of a kernel that reaches outside the registers.</summary>
internal sealed class Access(AccessKind use, RowAddress row, params Term[] operands) : Term(TermKind.Access, operands)
{
    public AccessKind Use => use;

    /// <summary>The row, or the first row of the array.</summary>
    public RowAddress Row => row;

    /// <summary>For a load or a store at a uniform position in an array.</summary>
    public RowShift? Shift { get; init; }

    /// <summary>For a gather: the row holds the array's address, and not the array.</summary>
    public bool IsIndirect { get; init; }

    public bool IsRead => use is AccessKind.Load or AccessKind.Gather;
}

/// <summary>How many rows past an array's first an element lies: as many as a uniform position says, within the array's length.</summary>
internal sealed record RowShift(RowAddress Position, int Length);
