using Ulam.Engine.Jobs;

namespace Ulam.Engine.Optimization;

/// <summary>A point of the <see cref="SearchSpace"/> with its value, of which more is better.</summary>
internal sealed record Candidate(double[] Point, double Value)
{
    public static Candidate Read(BinaryReader reader) => new(reader.ReadArray<double>(), reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<double>(Point);
        writer.Write(Value);
    }
}
