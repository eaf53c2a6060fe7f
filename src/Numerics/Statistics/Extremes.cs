using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>The greatest of some values, in descending order. The order in which they come does not matter.</summary>
internal sealed class Extremes
{
    public const int Capacity = 65;

    private double[] descending = [];
    private int count;

    /// <summary>Values under it were not all seen, so they would leave gaps in the ranks.</summary>
    private double floor = double.NegativeInfinity;

    /// <summary>What a value must exceed to be kept.</summary>
    public double Threshold { get; private set; } = double.NegativeInfinity;

    public double Greatest => count == 0 ? double.NegativeInfinity : descending[0];

    /// <summary>Those whose ranks are right.</summary>
    public ReadOnlySpan<double> Values => descending.AsSpan(0, CountFrom(floor));

    [MethodImpl(Jit.Inline)]
    public void Add(double value)
    {
        if (value > Threshold)
        {
            Insert(value);
        }
    }

    public void Absorb(Extremes other)
    {
        floor = Math.Max(floor, other.floor);
        foreach (var value in other.descending.AsSpan(0, other.count))
        {
            Add(value);
        }
    }

    /// <summary>Lets go of the values that cannot count once these two are merged.</summary>
    public void DropOutdoneBy(Extremes other)
    {
        count = CountFrom(Math.BitIncrement(other.Threshold));
        descending = count < descending.Length ? descending[..count] : descending;
        Threshold = count == Capacity ? Threshold : double.NegativeInfinity;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(floor);
        writer.Write((byte)count);
        foreach (var value in descending.AsSpan(0, count))
        {
            writer.Write(value);
        }
    }

    public void Read(BinaryReader reader)
    {
        floor = reader.ReadDouble();
        ReadValues(reader, reader.ReadByte());
    }

    /// <summary>Reads what numerics version 2 stored: so many of the greatest maxima of some runs of samples.</summary>
    public void ReadMaximaOfRuns(BinaryReader reader, int stored, long runs)
    {
        ReadValues(reader, stored);

        // Further down, a run's second value may well outrank another run's maximum. Few runs among many later ones do no harm.
        var isComplete = stored == Capacity || runs < stored;
        floor = isComplete || count == 0 ? floor : descending[count - 1];
    }

    private void ReadValues(BinaryReader reader, int stored)
    {
        for (var i = 0; i < stored; i++)
        {
            Add(reader.ReadDouble());
        }
    }

    private int CountFrom(double least)
    {
        var found = count;
        while (found > 0 && descending[found - 1] < least)
        {
            found--;
        }

        return found;
    }

    [MethodImpl(Jit.Apart)]
    private void Insert(double value)
    {
        if (count == descending.Length && count < Capacity)
        {
            Array.Resize(ref descending, Math.Min((4 * count) + 4, Capacity));
        }

        count = Math.Min(count + 1, Capacity);
        var (values, place) = (descending, count - 1);
        for (; place > 0 && values[place - 1] < value; place--)
        {
            values[place] = values[place - 1];
        }

        values[place] = value;
        Threshold = count == Capacity ? values[Capacity - 1] : Threshold;
    }
}
