using System.Runtime.InteropServices;
using Ulam.Engine.Tallies;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Experiments;

/// <summary>What is kept of an experiment's samples, for each of its quantities.</summary>
internal sealed class ReducedTally(Experiment experiment, Tally laws) : ITally<ReducedTally>
{
    /// <summary>The moments and extremes of the weighted values, and the sketches of the values under their weights.</summary>
    public Tally Laws => laws;

    public WeightedMoments[] Weighted { get; } = new WeightedMoments[experiment.Quantities.Length];

    /// <summary>For each stratum of "stratify", or else for all samples.</summary>
    public SeriesSums[][] Sums { get; } = Array.ConvertAll(
        experiment.Quantities,
        quantity =>
            Enumerable.Range(0, experiment.PostStrata).Select(_ => new SeriesSums(quantity.Series, experiment.Dependence)).ToArray());

    public static ReducedTally Read(Experiment experiment, BinaryReader reader)
    {
        var tally = new ReducedTally(experiment, Tally.Read(experiment.Laws, reader));
        reader.ReadExactly(MemoryMarshal.AsBytes(tally.Weighted.AsSpan()));
        Array.ForEach(tally.Sums, strata => Array.ForEach(strata, sums => sums.Read(reader)));
        return tally;
    }

    public void Prepend(ReducedTally left)
    {
        laws.Prepend(left.Laws);
        for (var i = 0; i < Sums.Length; i++)
        {
            Weighted[i] = WeightedMoments.Merge(left.Weighted[i], Weighted[i]);
            for (var stratum = 0; stratum < Sums[i].Length; stratum++)
            {
                Sums[i][stratum].Absorb(left.Sums[i][stratum]);
            }
        }
    }

    public void Follow(ReducedTally earlier) => laws.Follow(earlier.Laws);

    public void Write(BinaryWriter writer)
    {
        laws.Write(writer);
        writer.Write(MemoryMarshal.AsBytes(Weighted.AsSpan()));
        Array.ForEach(Sums, strata => Array.ForEach(strata, sums => sums.Write(writer)));
    }
}
