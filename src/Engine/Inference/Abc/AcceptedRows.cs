using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;

namespace Ulam.Engine.Inference.Abc;

/// <summary>The rows of the samples in one range that lie near enough, in the order of those samples.</summary>
internal sealed class AcceptedRows(double[] rows, double closest) : ITally<AcceptedRows>
{
    /// <summary>Merging shares them, and copies no numbers.</summary>
    private double[][] parts = rows.Length == 0 ? [] : [rows];

    public long Numbers => parts.Sum(part => (long)part.Length);

    /// <summary>The least distance of any sample in the range.</summary>
    public double Closest { get; private set; } = closest;

    public static AcceptedRows Read(BinaryReader reader) => new(reader.ReadArray<double>(), reader.ReadDouble());

    public void Prepend(AcceptedRows left) => (parts, Closest) = ([.. left.parts, .. parts], Math.Min(left.Closest, Closest));

    public double[] ToArray()
    {
        var (all, next) = (new double[Numbers], 0);
        foreach (var part in parts)
        {
            part.CopyTo(all, next);
            next += part.Length;
        }

        return all;
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<double>(ToArray());
        writer.Write(Closest);
    }
}
