namespace Ulam.Numerics.Simd;

/// <summary>What a processor does to a vector in about one instruction. Most are the operations of <see cref="ILanes{TSelf}"/>.</summary>
internal enum TermKind
{
    /// <summary>The term's bits in every lane.</summary>
    Literal,

    /// <summary>Reads or writes memory. Whoever traces makes these, and gives them their meaning.</summary>
    Access,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Fma,
    Abs,
    Sqrt,
    Floor,
    Ceiling,
    Round,
    Min,
    Max,
    MinNative,
    MaxNative,

    /// <summary>The second operand, raised to the first. A NaN in the second stays; the first is a number other than 0.</summary>
    AtLeast,

    /// <summary>The mirror image of <see cref="AtLeast"/>.</summary>
    AtMost,
    Scale,
    And,

    /// <summary>The first operand's bits that are not in the second.</summary>
    AndNot,
    Or,
    Xor,
    Not,
    Less,
    LessOrEqual,
    Equal,
    Select,
    AddBits,
    SubtractBits,
    EqualBits,

    /// <summary>By as many places as the term's bits say.</summary>
    ShiftLeft,

    /// <inheritdoc cref="ShiftLeft"/>
    ShiftRight,

    /// <summary>Takes each lane as two unsigned words of 32 bits.</summary>
    MinWords,

    /// <inheritdoc cref="MinWords"/>
    MultiplyWords,

    /// <summary>Of the 16 lanes of the first and third operands, those that the low bits of the second pick. It needs AVX-512.</summary>
    Permute,
}

/// <summary>An operation on vectors that has been recorded and not done, so that code can be generated from it.</summary>
internal class Term(TermKind kind, params Term[] operands)
{
    public TermKind Kind => kind;

    public Term[] Operands => operands;

    public ulong Bits { get; init; }

    public bool IsComparison => kind is TermKind.Less or TermKind.LessOrEqual or TermKind.Equal or TermKind.EqualBits;

    /// <summary>Whether each lane is sure to have all of its bits set, or none.</summary>
    public bool IsMask { get; } = kind is TermKind.Less or TermKind.LessOrEqual or TermKind.Equal or TermKind.EqualBits
        || (kind is TermKind.And or TermKind.AndNot or TermKind.Or or TermKind.Not && Array.TrueForAll(operands, term => term.IsMask));

    public static Term OfBits(ulong bits) => new(TermKind.Literal) { Bits = bits };

    public static Term Of(double number) => OfBits(BitConverter.DoubleToUInt64Bits(number));

    public bool Is(double number) => kind == TermKind.Literal && Bits == BitConverter.DoubleToUInt64Bits(number);
}
