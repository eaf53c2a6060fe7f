using Ulam.Engine.Jobs;

namespace Ulam.Engine.Reduction;

/// <summary>What a pilot finds.</summary>
/// <param name="Shift">Of the normal scores; null without a tilt.</param>
/// <param name="StratumOfPair">One cycle of the stratified design.</param>
internal sealed record Tuning(double[]? Shift, int[] StratumOfPair)
{
    /// <summary>Under optimal allocation, the pairs that a stratum gets on average in a cycle.</summary>
    public const int PairsPerStratum = 8;

    /// <summary>It changes nothing, and gives the job the layout that it has after its pilot.</summary>
    public static Tuning Neutral(ReductionOptions options)
    {
        var pairs = options.Allocates ? PairsPerStratum : 1;
        return new(options.Tilt is null ? null : [], [.. Enumerable.Range(0, options.Strata * pairs).Select(pair => pair / pairs)]);
    }

    public static Tuning FromOutcome(byte[] bytes) => Bytes.Read(
        bytes[1..], reader => new Tuning(reader.ReadBoolean() ? reader.ReadArray<double>() : null, reader.ReadArray<int>()));

    /// <summary>Like every unit's outcome, it starts by saying that it is no fault.</summary>
    public byte[] ToOutcome() => Bytes.Write(writer =>
    {
        writer.Write(false);
        writer.Write(Shift is not null);
        if (Shift is not null)
        {
            writer.WriteArray<double>(Shift);
        }

        writer.WriteArray<int>(StratumOfPair);
    });
}
