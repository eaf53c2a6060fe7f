namespace Ulam.Engine.Inference.Chains;

/// <summary>
/// A chain owns 2^42 consecutive substreams. Each iteration and each draw's predictions take one of their own, so a chain's state needs
/// no generator's.
/// </summary>
internal static class ChainStreams
{
    public static long Survey => Moves(0, 3L << 40);

    public static long Moves(int chain, long iteration) => ((long)chain << 42) + iteration;

    public static long Samples(int chain, long sample) => Moves(chain, sample) + (1L << 40);

    public static long Start(int chain) => Moves(chain, 2L << 40);
}
