namespace Ulam.Numerics.Simd;

/// <summary>
/// Lanes that record what is done to them. A function that is written for any lanes can so be turned into <see cref="Term"/>s, and has
/// no second definition. It must not look at its values: whatever does that throws <see cref="NotSupportedException"/>.
/// </summary>
/// <typeparam name="TAvx512">Whether the instructions of AVX-512 may be recorded.</typeparam>
internal readonly unsafe struct TracedLanes<TAvx512>(Term term) : ILanes<TracedLanes<TAvx512>>
    where TAvx512 : struct, IChoice
{
    private TracedLanes(TermKind kind, params TracedLanes<TAvx512>[] operands)
        : this(new Term(kind, Array.ConvertAll(operands, operand => operand.Term)))
    {
    }

    public static int Width => throw Untraceable();

    /// <summary>It is true even where scaling takes several steps, since the other way to an exponential has a branch.</summary>
    public static bool ScalesAtOnce => true;

    public Term Term => term;

    public static implicit operator TracedLanes<TAvx512>(double value) => new(Term.Of(value));

    public static TracedLanes<TAvx512> operator +(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Add, a, b);

    public static TracedLanes<TAvx512> operator -(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Subtract, a, b);

    public static TracedLanes<TAvx512> operator *(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Multiply, a, b);

    public static TracedLanes<TAvx512> operator /(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Divide, a, b);

    public static TracedLanes<TAvx512> operator -(TracedLanes<TAvx512> a) => new(TermKind.Negate, a);

    public static TracedLanes<TAvx512> operator |(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Or, a, b);

    public static TracedLanes<TAvx512> operator ^(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Xor, a, b);

    public static TracedLanes<TAvx512> operator <(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Less, a, b);

    public static TracedLanes<TAvx512> operator >(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Less, b, a);

    public static TracedLanes<TAvx512> operator <=(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.LessOrEqual, a, b);

    public static TracedLanes<TAvx512> operator >=(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.LessOrEqual, b, a);

    public static TracedLanes<TAvx512> operator &(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => (a.Term.Kind, b.Term.Kind) switch
    {
        (_, TermKind.Not) when !a.Term.Is(1) => new(TermKind.AndNot, a, ~b),
        (TermKind.Not, _) when !b.Term.Is(1) => new(TermKind.AndNot, b, ~a),
        _ => new(TermKind.And, a, b),
    };

    public static TracedLanes<TAvx512> operator ~(TracedLanes<TAvx512> a) =>
        a.Term.Kind == TermKind.Not ? new(a.Term.Operands[0]) : new(TermKind.Not, a);

    /// <summary>A comparison gives 1 or 0, which whatever uses it compares with 0 again. Its mask then serves directly.</summary>
    public static TracedLanes<TAvx512> Equal(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) =>
        b.Term.Is(0) && a.Term is { Kind: TermKind.And, Operands: [{ IsMask: true } mask, var one] } && one.Is(1)
            ? ~new TracedLanes<TAvx512>(mask)
            : new(TermKind.Equal, a, b);

    public static TracedLanes<TAvx512> Select(TracedLanes<TAvx512> mask, TracedLanes<TAvx512> whenTrue, TracedLanes<TAvx512> whenFalse)
    {
        if (mask.Term.Kind == TermKind.Not)
        {
            return Select(~mask, whenFalse, whenTrue);
        }

        // The minimum of x86 is defined as a < b ? a : b.
        var isMinimum = mask.Term is { Kind: TermKind.Less, Operands: [var a, var b] } && a == whenTrue.Term && b == whenFalse.Term;
        return isMinimum && typeof(TAvx512) == typeof(Yes)
            ? new(TermKind.AtMost, whenTrue, whenFalse)
            : new(TermKind.Select, mask, whenTrue, whenFalse);
    }

    public static TracedLanes<TAvx512> Fma(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b, TracedLanes<TAvx512> c) =>
        new(TermKind.Fma, a, b, c);

    public static TracedLanes<TAvx512> Abs(TracedLanes<TAvx512> a) => new(TermKind.Abs, a);

    public static TracedLanes<TAvx512> Sqrt(TracedLanes<TAvx512> a) => new(TermKind.Sqrt, a);

    public static TracedLanes<TAvx512> Floor(TracedLanes<TAvx512> a) => new(TermKind.Floor, a);

    public static TracedLanes<TAvx512> Ceiling(TracedLanes<TAvx512> a) => new(TermKind.Ceiling, a);

    public static TracedLanes<TAvx512> Round(TracedLanes<TAvx512> a) => new(TermKind.Round, a);

    public static TracedLanes<TAvx512> Min(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Min, a, b);

    public static TracedLanes<TAvx512> Max(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.Max, a, b);

    public static TracedLanes<TAvx512> MinNative(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.MinNative, a, b);

    public static TracedLanes<TAvx512> MaxNative(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.MaxNative, a, b);

    public static TracedLanes<TAvx512> AddBits(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.AddBits, a, b);

    public static TracedLanes<TAvx512> SubtractBits(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.SubtractBits, a, b);

    public static TracedLanes<TAvx512> EqualBits(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => new(TermKind.EqualBits, a, b);

    public static TracedLanes<TAvx512> Clamp(TracedLanes<TAvx512> a, double least, double greatest) =>
        new(TermKind.AtMost, greatest, new(TermKind.AtLeast, least, a));

    public static TracedLanes<TAvx512> Scale(TracedLanes<TAvx512> a, TracedLanes<TAvx512> k) =>
        typeof(TAvx512) == typeof(Yes) ? new(TermKind.Scale, a, k) : Lanes.Scale(a, k);

    public static TracedLanes<TAvx512> Xor(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b, TracedLanes<TAvx512> c) => a ^ b ^ c;

    public static TracedLanes<TAvx512> AndXor(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b, TracedLanes<TAvx512> c) => (a & b) ^ c;

    public static TracedLanes<TAvx512> FromBits(ulong bits) => new(Term.OfBits(bits));

    public static TracedLanes<TAvx512> ShiftLeft(TracedLanes<TAvx512> a, int count) =>
        new(new Term(TermKind.ShiftLeft, a.Term) { Bits = (ulong)count });

    public static TracedLanes<TAvx512> ShiftRight(TracedLanes<TAvx512> a, int count) =>
        new(new Term(TermKind.ShiftRight, a.Term) { Bits = (ulong)count });

    public static TracedLanes<TAvx512> Load(double* source) => throw Untraceable();

    public static void Store(double* target, TracedLanes<TAvx512> value) => throw Untraceable();

    public static double LeastLane(TracedLanes<TAvx512> a) => throw Untraceable();

    public static uint LaneBits(TracedLanes<TAvx512> mask) => throw Untraceable();

    public static uint EqualLanes(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => throw Untraceable();

    public static TracedLanes<TAvx512> MultiplyLow32(TracedLanes<TAvx512> a, TracedLanes<TAvx512> b) => throw Untraceable();

    public static TracedLanes<TAvx512> SwapHalves(TracedLanes<TAvx512> a) => throw Untraceable();

    private static NotSupportedException Untraceable() => new("A function that looks at its values must say that it has branches.");
}
