using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>
/// The most extreme samples at both ends. Of a job's first runs of samples it looks at every value. Among many runs extreme samples
/// seldom share one, so of each later run it takes only the maximum and the minimum, at no cost for each sample.
/// </summary>
internal sealed class TailWatch
{
    private const int RunsReadWhole = 128;

    /// <summary>It stands where numerics version 2 stored a count of runs.</summary>
    private const long FormatMark = -1;

    private readonly Extremes maxima = new();
    private readonly Extremes negatedMinima = new();

    public double Least => -negatedMinima.Greatest;

    public double Greatest => maxima.Greatest;

    /// <param name="number">The run's place in its job, from 0.</param>
    /// <param name="run">Its moments.</param>
    /// <param name="values">Its values.</param>
    [MethodImpl(Jit.Inline)]
    public void Add(long number, in Moments run, ReadOnlySpan<double> values)
    {
        if (number < RunsReadWhole)
        {
            AddAll(values);
        }
        else if (run.Count > 0)
        {
            maxima.Add(run.Max);
            negatedMinima.Add(-run.Min);
        }
    }

    [MethodImpl(Jit.Apart)]
    public void AddAll(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            maxima.Add(value);
            negatedMinima.Add(-value);
        }
    }

    public void Absorb(TailWatch other)
    {
        maxima.Absorb(other.maxima);
        negatedMinima.Absorb(other.negatedMinima);
    }

    /// <summary>Lets go of the values that cannot count once these two are merged.</summary>
    public void DropOutdoneBy(TailWatch other)
    {
        maxima.DropOutdoneBy(other.maxima);
        negatedMinima.DropOutdoneBy(other.negatedMinima);
    }

    /// <param name="all">The moments of the samples that it has watched.</param>
    public SampleTails Measure(in Moments all) =>
        new(TailShape.Of(negatedMinima.Values, -all.Mean, all), TailShape.Of(maxima.Values, all.Mean, all), all);

    public void Write(BinaryWriter writer)
    {
        writer.Write(FormatMark);
        maxima.Write(writer);
        negatedMinima.Write(writer);
    }

    /// <param name="reader">What <see cref="Write"/> wrote, or numerics version 2 did.</param>
    /// <param name="formerSize">How many extremes that version kept at each end.</param>
    public void Read(BinaryReader reader, int formerSize)
    {
        if (reader.ReadInt64() is var runs and not FormatMark)
        {
            maxima.ReadMaximaOfRuns(reader, formerSize, runs);
            negatedMinima.ReadMaximaOfRuns(reader, formerSize, runs);
        }
        else
        {
            maxima.Read(reader);
            negatedMinima.Read(reader);
        }
    }
}
