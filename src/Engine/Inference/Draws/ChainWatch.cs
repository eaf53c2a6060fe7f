using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Modes;
using Ulam.Engine.Inference.Tempering;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Draws;

/// <summary>Sums up the <see cref="Monitors"/> of chains of one length as their draws come, and stores none of them.</summary>
internal sealed class ChainWatch
{
    public const int Batches = 16;

    /// <summary>After the sums of the monitors come those of their squares, and last that of the squared changes of energy.</summary>
    private readonly int squared;
    private readonly Monitors monitors;

    /// <summary>The first draw. Sums are of the differences from it, which keeps their digits.</summary>
    private double[] origin;
    private (double Energy, double Mode)[] latest;

    /// <summary>By mode.</summary>
    private long[] entries;

    public ChainWatch(Monitors monitors, int chains)
    {
        (this.monitors, squared, Chains) = (monitors, monitors.FirstOfLadder, chains);
        Sums = new BatchSums(chains, monitors.Length + squared + 1, Batches);
        (origin, latest, entries) = (new double[squared], new (double, double)[chains], new long[Survey.MostModes]);
    }

    public int Chains { get; }

    public BatchSums Sums { get; }

    /// <summary>The draws of each chain.</summary>
    public long Length { get; private set; }

    /// <summary>The batches of a chain that are full.</summary>
    public int FullBatches => (int)(Length / Sums.BatchLength(Length));

    /// <summary>
    /// How often the chains have come into a mode from another. Under tempering only a point that is new from the prior counts, since
    /// the last two rungs can pass the same two points back and forth.
    /// </summary>
    public long Entries(int mode) => entries[mode];

    /// <summary>A monitor's mean and variance over some of a chain's full batches.</summary>
    public (double Mean, double Variance) MomentsOf(int chain, int monitor, Range batches)
    {
        double count = batches.GetOffsetAndLength(Batches).Length * Sums.BatchLength(Length);
        var mean = Sums.Sum(chain, monitor, batches) / count;
        var squares = Sums.Sum(chain, monitors.Length + monitor, batches) - (count * mean * mean);
        return (origin[monitor] + mean, Math.Max(squares, 0) / (count - 1));
    }

    /// <summary>Betancourt's (2016) share of the energy's variance that one iteration explores.</summary>
    public double EnergyFraction(int chain) => Sums.Sum(chain, monitors.Length + squared, ..FullBatches)
        / (FullBatches * Sums.BatchLength(Length)) / MomentsOf(chain, Monitors.Energy, ..FullBatches).Variance;

    /// <summary>Takes one draw. All chains' come before any chain's next.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(int chain, ReadOnlySpan<double> figures)
    {
        if (Length == 0)
        {
            latest[chain] = (figures[Monitors.Energy], ModeMap.Nowhere);
            figures[..(chain == 0 ? squared : 0)].CopyTo(origin);
        }

        var open = Sums.Open(chain, Length);
        for (int i = 0, firstSquare = figures.Length; i < squared; i++)
        {
            var distance = figures[i] - origin[i];
            open[i] += distance;
            open[firstSquare + i] += distance * distance;
        }

        Vectors.AddScaled(open[squared..figures.Length], 1, figures[squared..]);
        var (change, mode) = (figures[Monitors.Energy] - latest[chain].Energy, (int)figures[Monitors.Mode]);
        open[^1] += change * change;
        if (mode != ModeMap.Nowhere)
        {
            var isEntry = monitors.Ladder is null
                ? latest[chain].Mode != ModeMap.Nowhere && latest[chain].Mode != mode
                : figures[monitors.FirstOfLadder + LadderFigures.Arrivals] > 0;
            entries[mode] += isEntry ? 1 : 0;
            latest[chain].Mode = mode;
        }

        latest[chain].Energy = figures[Monitors.Energy];
        Length += chain == Chains - 1 ? 1 : 0;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Length);
        Sums.Write(writer);
        writer.WriteArray<double>(origin);
        writer.WriteArray<(double, double)>(latest);
        writer.WriteArray<long>(entries);
    }

    public void Read(BinaryReader reader)
    {
        Length = reader.ReadInt64();
        Sums.Read(reader);
        (origin, latest, entries) = (reader.ReadArray<double>(), reader.ReadArray<(double, double)>(), reader.ReadArray<long>());
    }
}
