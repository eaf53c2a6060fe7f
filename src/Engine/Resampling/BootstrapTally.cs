using System.Runtime.CompilerServices;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Resampling;

/// <summary>The replicates of every statistic over one range of resamples.</summary>
internal sealed class BootstrapTally(Statistic[] statistics, SketchPlan plan) : ITally<BootstrapTally>
{
    /// <summary>Stands for the pivot of a replicate whose standard error is 0, since a sketch takes finite values only.</summary>
    public const double EndlessPivot = 1e100;

    public Moments[] Moments { get; private set; } = new Moments[statistics.Length];

    /// <summary>Twice the replicates below the estimate, plus those that tie with it.</summary>
    public long[] HalvesBelow { get; private set; } = new long[statistics.Length];

    public QuantileSketch[] Values { get; } = Array.ConvertAll(statistics, _ => new QuantileSketch(plan));

    /// <summary>Of each replicate's distance from the estimate in its own standard errors. Empty unless it is studentised.</summary>
    public QuantileSketch[] Pivots { get; } = Array.ConvertAll(statistics, _ => new QuantileSketch(plan));

    /// <summary>Moves the values that are not NaN to the front.</summary>
    [MethodImpl(Jit.Hot)]
    public static Span<double> Counted(Span<double> values)
    {
        var count = 0;
        foreach (var value in values)
        {
            values[count] = value;
            count += double.IsNaN(value) ? 0 : 1;
        }

        return values[..count];
    }

    /// <summary>Of at most a leaf of values.</summary>
    public static unsafe Moments MomentsOf(ReadOnlySpan<double> values)
    {
        var leaf = stackalloc double[SampleTree.LeafSize];
        values.CopyTo(new Span<double>(leaf, SampleTree.LeafSize));
        return MomentKernel.Of<Lanes128>(leaf, values.Length);
    }

    [MethodImpl(Jit.Hot)]
    public BootstrapTally Fill(ColumnReader leaf)
    {
        Span<double> buffer = stackalloc double[leaf[0].Length];
        for (var i = 0; i < statistics.Length; i++)
        {
            var (estimate, slack) = (statistics[i].Estimate, statistics[i].Slack);
            leaf[i].CopyTo(buffer);
            var values = Counted(buffer);
            Moments[i] = MomentsOf(values);
            Values[i].Reset(values, [], values.Length);
            foreach (var value in values)
            {
                HalvesBelow[i] += (value - estimate < -slack ? 1 : 0) + (value - estimate <= slack ? 1 : 0);
            }

            if (statistics[i].ErrorColumn is { } errors)
            {
                for (var lane = 0; lane < buffer.Length; lane++)
                {
                    var gap = leaf[i][lane] - estimate;
                    buffer[lane] = Math.Abs(gap) <= slack ? 0 : Math.Clamp(gap / Math.Abs(leaf[errors][lane]), -EndlessPivot, EndlessPivot);
                }

                values = Counted(buffer);
                Pivots[i].Reset(values, [], values.Length);
            }
        }

        return this;
    }

    public void Prepend(BootstrapTally left)
    {
        for (var i = 0; i < statistics.Length; i++)
        {
            Moments[i] = Numerics.Statistics.Moments.Merge(left.Moments[i], Moments[i]);
            HalvesBelow[i] += left.HalvesBelow[i];
            Values[i].Absorb(left.Values[i]);
            Pivots[i].Absorb(left.Pivots[i]);
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<Moments>(Moments);
        writer.WriteArray<long>(HalvesBelow);
        Array.ForEach([.. Values, .. Pivots], sketch => sketch.Write(writer));
    }

    public BootstrapTally Read(BinaryReader reader)
    {
        (Moments, HalvesBelow) = (reader.ReadArray<Moments>(), reader.ReadArray<long>());
        Array.ForEach([.. Values, .. Pivots], sketch => sketch.Read(reader));
        return this;
    }
}
