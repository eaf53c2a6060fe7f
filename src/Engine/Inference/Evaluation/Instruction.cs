namespace Ulam.Engine.Inference.Evaluation;

/// <summary>What an <see cref="Instruction"/> does. A, B and C are addresses unless it says otherwise.</summary>
internal enum Opcode : byte
{
    Copy,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Reciprocal,
    Square,
    MultiplyAdd,
    Chain,
    Less,
    LessOrEqual,
    Equal,
    Not,
    Or,
    Choose,
    Abs,
    Max,
    Floor,
    Sqrt,
    Exp,
    Log,

    // These four work on short arrays.
    AddEach,
    SubtractEach,
    MultiplyEach,
    ChainEach,

    /// <summary>Function number B, of the arguments whose addresses are listed from A on.</summary>
    Call,

    /// <summary>Of C elements.</summary>
    Sum,

    /// <summary>Of C elements.</summary>
    Dot,

    /// <summary>The element at position B of the C elements at A.</summary>
    Pick,

    /// <summary>Adds A times B to the log density.</summary>
    Term,

    /// <summary>Adds the sum of the C elements at A, times B.</summary>
    Terms,

    /// <summary>That the C elements at A lie in domain number B.</summary>
    Check,

    /// <summary>Skips B instructions if A is 0.</summary>
    Guard,

    /// <summary>Stops unless the terms so far have a finite sum.</summary>
    Confirm,

    /// <summary>Of loop number A.</summary>
    Overrun,

    /// <summary>Runs routine number A.</summary>
    Routine,
}

/// <summary>An operation on a <see cref="Machine"/>'s memory.</summary>
internal readonly record struct Instruction(Opcode Code, int Target, int A = 0, int B = 0, int C = 0)
{
    /// <summary>That of the result of an operation on short arrays.</summary>
    public byte Length { get; init; }

    /// <summary>Which of its operands are arrays, in bits from the lowest; the others are numbers.</summary>
    public byte Arrays { get; init; }
}
