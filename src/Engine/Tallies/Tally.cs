using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Tallies;

/// <summary>The partial moments of every output over one range of samples.</summary>
internal sealed class Tally(TallyLayout layout) : ITally<Tally>
{
    private readonly OutputColumn[] columns = layout.Columns;

    public Moments[] Values { get; } = new Moments[layout.Columns.Length];

    /// <summary>Empty if no quantile is wanted.</summary>
    public QuantileSketch[] Sketches { get; } = layout.Sketch is { } plan
        ? Array.ConvertAll(layout.Columns, _ => new QuantileSketch(plan))
        : [];

    /// <summary>Empty inside a unit, where one watch serves all leaves.</summary>
    public TailWatch[] Tails { get; private set; } = [];

    /// <summary>For the columns that are ratios: the denominator's moments, and its cross products with the value.</summary>
    public (Moments Bottom, double Cross)[] Denominators { get; } =
        new (Moments, double)[layout.Columns.Count(column => column.Ratio is not null)];

    public static TailWatch[] NewTails(TallyLayout layout) => Array.ConvertAll(layout.Columns, _ => new TailWatch());

    public static Tally Empty(TallyLayout layout) => new(layout) { Tails = NewTails(layout) };

    public static Tally Read(TallyLayout layout, BinaryReader reader)
    {
        var (tally, columns) = (Empty(layout), layout.Columns);
        if (reader.ReadInt32() != columns.Length)
        {
            throw new InvalidDataException("The partial result belongs to a model with other outputs.");
        }

        for (var i = 0; i < columns.Length; i++)
        {
            tally.Values[i] = ReadMoments(reader);
        }

        for (var i = 0; i < tally.Denominators.Length; i++)
        {
            tally.Denominators[i] = (ReadMoments(reader), reader.ReadDouble());
        }

        Array.ForEach(tally.Sketches, sketch => sketch.Read(reader));
        Array.ForEach(tally.Tails, tail => tail.Read(reader, layout.FormerTailSize));
        return tally;
    }

    /// <summary>Lends it a unit's watches while it is written.</summary>
    public byte[] With(TailWatch[] tails, Func<byte[]> write)
    {
        Tails = tails;
        var bytes = write();
        Tails = [];
        return bytes;
    }

    public RatioMoments RatioOf(int column) =>
        new(Values[column], Denominators[columns[column].Ratio!.Value].Bottom, Denominators[columns[column].Ratio!.Value].Cross);

    /// <summary>Takes in the range that ends where this one starts.</summary>
    [MethodImpl(Jit.Hot)]
    public void Prepend(Tally left)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i].Ratio is { } ratio)
            {
                var cross = RatioMoments.MergeCross(left.RatioOf(i), RatioOf(i));
                Denominators[ratio] = (Moments.Merge(left.Denominators[ratio].Bottom, Denominators[ratio].Bottom), cross);
            }

            Moments.Prepend(left.Values[i], ref Values[i]);
        }

        for (var i = 0; i < Sketches.Length; i++)
        {
            Sketches[i].Absorb(left.Sketches[i]);
        }

        for (var i = 0; i < Tails.Length; i++)
        {
            Tails[i].Absorb(left.Tails[i]);
        }
    }

    public void Follow(Tally earlier)
    {
        for (var i = 0; i < Tails.Length; i++)
        {
            Tails[i].DropOutdoneBy(earlier.Tails[i]);
        }
    }

    public SampleTails TailsOf(int column) => Tails[column].Measure(Values[column]);

    public void Write(BinaryWriter writer)
    {
        writer.Write(columns.Length);
        Array.ForEach(Values, moments => Write(writer, moments));
        foreach (var (bottom, cross) in Denominators)
        {
            Write(writer, bottom);
            writer.Write(cross);
        }

        Array.ForEach(Sketches, sketch => sketch.Write(writer));
        Array.ForEach(Tails, tail => tail.Write(writer));
    }

    private static void Write(BinaryWriter writer, Moments moments)
    {
        writer.Write(moments.Count);
        Array.ForEach([moments.Mean, moments.Squares, moments.Cubes, moments.Fourths, moments.Min, moments.Max], writer.Write);
        writer.Write(moments.AtMin);
        writer.Write(moments.AtMax);
    }

    private static Moments ReadMoments(BinaryReader reader) => new(
        Count: reader.ReadInt64(),
        Mean: reader.ReadDouble(),
        Squares: reader.ReadDouble(),
        Cubes: reader.ReadDouble(),
        Fourths: reader.ReadDouble(),
        Min: reader.ReadDouble(),
        Max: reader.ReadDouble(),
        AtMin: reader.ReadInt64(),
        AtMax: reader.ReadInt64());
}
