using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Inference.Importance;

/// <summary>The weighted moments of one range of proposals, and a subsample of them for quantiles.</summary>
/// <param name="moments">Those of each value of a row, then of each ratio's top plus its bottom, and last of the weights alone.</param>
/// <param name="capacity">The size of the subsample.</param>
internal sealed class WeightedTally(WeightedMoments[] moments, int capacity) : ITally<WeightedTally>
{
    public WeightedMoments[] Moments => moments;

    /// <summary>
    /// The proposals of highest priority, which is a weight over a uniform, in falling order (Duffield, Lund and Thorup 2007). Which
    /// they are does not depend on how ranges were merged.
    /// </summary>
    public KeptSample[] Kept { get; set; } = [];

    public static WeightedTally Read(BinaryReader reader, int capacity) => new(reader.ReadArray<WeightedMoments>(), capacity)
    {
        Kept =
        [
            .. Enumerable.Range(0, reader.ReadInt32())
                .Select(_ => new KeptSample((reader.ReadDouble(), reader.ReadInt64()), reader.ReadDouble(), reader.ReadArray<double>())),
        ],
    };

    public void Prepend(WeightedTally left)
    {
        for (var i = 0; i < moments.Length; i++)
        {
            moments[i] = WeightedMoments.Merge(left.Moments[i], moments[i]);
        }

        var merged = new KeptSample[Math.Min(Kept.Length + left.Kept.Length, capacity)];
        for (int own = 0, other = 0; own + other < merged.Length;)
        {
            var takesOwn = other == left.Kept.Length || (own < Kept.Length && Kept[own].Priority.CompareTo(left.Kept[other].Priority) > 0);
            merged[own + other] = takesOwn ? Kept[own++] : left.Kept[other++];
        }

        Kept = merged;
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<WeightedMoments>(moments);
        writer.Write(Kept.Length);
        foreach (var ((log, sample), logWeight, values) in Kept)
        {
            writer.Write(log);
            writer.Write(sample);
            writer.Write(logWeight);
            writer.WriteArray<double>(values);
        }
    }
}

internal sealed record KeptSample((double Log, long Sample) Priority, double LogWeight, double[] Values);
