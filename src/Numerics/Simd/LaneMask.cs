namespace Ulam.Numerics.Simd;

/// <summary>The lanes that take part in some stretch of a program.</summary>
internal sealed unsafe class LaneMask(Row row)
{
    public readonly double* Bits = row.Data;

    /// <summary>How many lanes are set. Whoever changes <see cref="Bits"/> keeps it right.</summary>
    public int Count;

    public Row Row => row;

    public bool this[nint lane] => ((long*)Bits)[lane] != 0;
}
