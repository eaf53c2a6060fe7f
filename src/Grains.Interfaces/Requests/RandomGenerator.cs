namespace Ulam;

/// <summary>The source of a job's random numbers. With each, a sample reads a substream of its own.</summary>
public enum RandomGenerator
{
    /// <summary>Philox4x32-10, the default.</summary>
    Philox = 0,

    /// <summary>L'Ecuyer's MRG32k3a, with the streams and substreams of R.</summary>
    Mrg32k3a = 1,

    /// <summary>The multiplicative generator 5^100109 mod 2^128, with leap-frog substreams.</summary>
    Mcg128 = 2,
}
