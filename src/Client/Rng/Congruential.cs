namespace Ulam.Client.Rng;

/// <summary>The generator x' = (a x + c) mod m, for m up to 2^64. Its uniform is x' / m, cut to 53 bits, so that it is below 1.</summary>
internal sealed class Congruential(ulong multiplier, ulong increment, UInt128 modulus, ulong seed)
{
    private ulong state = seed;

    public double Next()
    {
        state = (ulong)((((UInt128)multiplier * state) + increment) % modulus);
        return modulus <= 1UL << 53 ? state / (double)modulus : (ulong)(((UInt128)state << 53) / modulus) / (double)(1UL << 53);
    }
}
