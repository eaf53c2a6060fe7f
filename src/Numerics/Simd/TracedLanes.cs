namespace Ulam.Numerics.Simd;

/// <summary>
/// Lanes that record what is done to them. A function that is written for any lanes can so be turned into <see cref="Term"/>s, and has
/// no second definition. It must not look at its values: whatever does that throws <see cref="NotSupportedException"/>.
/// </summary>
/// <typeparam name="TScales">Whether the processor has an instruction for <see cref="Scale"/>.</typeparam>
internal readonly unsafe struct TracedLanes<TScales>(Term term) : ILanes<TracedLanes<TScales>>
    where TScales : struct, IChoice
{
    private TracedLanes(TermKind kind, params TracedLanes<TScales>[] operands)
        : this(new Term(kind, Array.ConvertAll(operands, operand => operand.Term)))
    {
    }

    public static int Width => throw Untraceable();

    /// <summary>It is true even where scaling takes several steps, since the other way to an exponential has a branch.</summary>
    public static bool ScalesAtOnce => true;

    public Term Term => term;

    public static implicit operator TracedLanes<TScales>(double value) => new(Term.Of(value));

    public static TracedLanes<TScales> operator +(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Add, a, b);

    public static TracedLanes<TScales> operator -(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Subtract, a, b);

    public static TracedLanes<TScales> operator *(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Multiply, a, b);

    public static TracedLanes<TScales> operator /(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Divide, a, b);

    public static TracedLanes<TScales> operator -(TracedLanes<TScales> a) => new(TermKind.Negate, a);

    public static TracedLanes<TScales> operator |(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Or, a, b);

    public static TracedLanes<TScales> operator ^(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Xor, a, b);

    public static TracedLanes<TScales> operator <(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Less, a, b);

    public static TracedLanes<TScales> operator >(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Less, b, a);

    public static TracedLanes<TScales> operator <=(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.LessOrEqual, a, b);

    public static TracedLanes<TScales> operator >=(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.LessOrEqual, b, a);

    public static TracedLanes<TScales> operator &(TracedLanes<TScales> a, TracedLanes<TScales> b) => (a.Term.Kind, b.Term.Kind) switch
    {
        (_, TermKind.Not) when !a.Term.Is(1) => new(TermKind.AndNot, a, ~b),
        (TermKind.Not, _) when !b.Term.Is(1) => new(TermKind.AndNot, b, ~a),
        _ => new(TermKind.And, a, b),
    };

    public static TracedLanes<TScales> operator ~(TracedLanes<TScales> a) =>
        a.Term.Kind == TermKind.Not ? new(a.Term.Operands[0]) : new(TermKind.Not, a);

    /// <summary>A comparison gives 1 or 0, which whatever uses it compares with 0 again. Its mask then serves directly.</summary>
    public static TracedLanes<TScales> Equal(TracedLanes<TScales> a, TracedLanes<TScales> b) =>
        b.Term.Is(0) && a.Term is { Kind: TermKind.And, Operands: [{ IsMask: true } mask, var one] } && one.Is(1)
            ? ~new TracedLanes<TScales>(mask)
            : new(TermKind.Equal, a, b);

    public static TracedLanes<TScales> Select(TracedLanes<TScales> mask, TracedLanes<TScales> whenTrue, TracedLanes<TScales> whenFalse) =>
        mask.Term.Kind == TermKind.Not ? Select(~mask, whenFalse, whenTrue) : new(TermKind.Select, mask, whenTrue, whenFalse);

    public static TracedLanes<TScales> Fma(TracedLanes<TScales> a, TracedLanes<TScales> b, TracedLanes<TScales> c) =>
        new(TermKind.Fma, a, b, c);

    public static TracedLanes<TScales> Abs(TracedLanes<TScales> a) => new(TermKind.Abs, a);

    public static TracedLanes<TScales> Sqrt(TracedLanes<TScales> a) => new(TermKind.Sqrt, a);

    public static TracedLanes<TScales> Floor(TracedLanes<TScales> a) => new(TermKind.Floor, a);

    public static TracedLanes<TScales> Ceiling(TracedLanes<TScales> a) => new(TermKind.Ceiling, a);

    public static TracedLanes<TScales> Round(TracedLanes<TScales> a) => new(TermKind.Round, a);

    public static TracedLanes<TScales> Min(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Min, a, b);

    public static TracedLanes<TScales> Max(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.Max, a, b);

    public static TracedLanes<TScales> MinNative(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.MinNative, a, b);

    public static TracedLanes<TScales> MaxNative(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.MaxNative, a, b);

    public static TracedLanes<TScales> AddBits(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.AddBits, a, b);

    public static TracedLanes<TScales> SubtractBits(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.SubtractBits, a, b);

    public static TracedLanes<TScales> EqualBits(TracedLanes<TScales> a, TracedLanes<TScales> b) => new(TermKind.EqualBits, a, b);

    public static TracedLanes<TScales> Clamp(TracedLanes<TScales> a, double least, double greatest) =>
        new(TermKind.AtMost, greatest, new(TermKind.AtLeast, least, a));

    public static TracedLanes<TScales> Scale(TracedLanes<TScales> a, TracedLanes<TScales> k) =>
        typeof(TScales) == typeof(Yes) ? new(TermKind.Scale, a, k) : Lanes.Scale(a, k);

    public static TracedLanes<TScales> Xor(TracedLanes<TScales> a, TracedLanes<TScales> b, TracedLanes<TScales> c) => a ^ b ^ c;

    public static TracedLanes<TScales> AndXor(TracedLanes<TScales> a, TracedLanes<TScales> b, TracedLanes<TScales> c) => (a & b) ^ c;

    public static TracedLanes<TScales> FromBits(ulong bits) => new(Term.OfBits(bits));

    public static TracedLanes<TScales> ShiftLeft(TracedLanes<TScales> a, int count) =>
        new(new Term(TermKind.ShiftLeft, a.Term) { Bits = (ulong)count });

    public static TracedLanes<TScales> ShiftRight(TracedLanes<TScales> a, int count) =>
        new(new Term(TermKind.ShiftRight, a.Term) { Bits = (ulong)count });

    public static TracedLanes<TScales> Load(double* source) => throw Untraceable();

    public static void Store(double* target, TracedLanes<TScales> value) => throw Untraceable();

    public static double LeastLane(TracedLanes<TScales> a) => throw Untraceable();

    public static uint LaneBits(TracedLanes<TScales> mask) => throw Untraceable();

    public static uint EqualLanes(TracedLanes<TScales> a, TracedLanes<TScales> b) => throw Untraceable();

    public static TracedLanes<TScales> MultiplyLow32(TracedLanes<TScales> a, TracedLanes<TScales> b) => throw Untraceable();

    public static TracedLanes<TScales> SwapHalves(TracedLanes<TScales> a) => throw Untraceable();

    private static NotSupportedException Untraceable() => new("A function that looks at its values must say that it has branches.");
}
