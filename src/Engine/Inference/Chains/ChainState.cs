using Ulam.Engine.Inference.Modes;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Inference.Chains;

/// <summary>What one segment of a chain leaves to the next.</summary>
/// <param name="Unrolling">That of its density.</param>
/// <param name="Map">The modes that the survey found.</param>
/// <param name="Start">Where the survey has it start; null once it has, or if it is to find a start itself.</param>
/// <param name="Samplers">Its position and what its updates have learned; empty before it has started.</param>
internal sealed record ChainState(Unrolling Unrolling, ModeMap Map, double[]? Start, byte[] Samplers)
{
    public static ChainState New { get; } = new(Unrolling.Least, ModeMap.Empty, null, []);

    public static ChainState Read(byte[] bytes) => Bytes.Read(bytes, reader => new ChainState(
        new Unrolling(reader.ReadArray<int>()),
        ModeMap.Read(reader),
        reader.ReadBoolean() ? reader.ReadArray<double>() : null,
        reader.ReadArray<byte>()));

    public byte[] ToBytes() => Bytes.Write(writer =>
    {
        writer.WriteArray<int>(Unrolling.Raised);
        Map.Write(writer);
        writer.Write(Start is not null);
        if (Start is not null)
        {
            writer.WriteArray<double>(Start);
        }

        writer.WriteArray<byte>(Samplers);
    });
}

/// <summary>What the survey leaves to a job's plan.</summary>
/// <param name="Modes">Those of the chains' maps.</param>
/// <param name="States">The chains take them in turn as their first. With none they start by themselves.</param>
internal sealed record ChainOpening(ModeNote[] Modes, byte[][] States)
{
    public static ChainOpening Empty { get; } = new([], []);

    /// <summary>Whether the independence sampler's proposal has thinner tails than the posterior.</summary>
    public bool HasHeavyWeights { get; init; }

    public static ChainOpening Read(BinaryReader reader) => new(
        [
            .. Enumerable.Range(0, reader.ReadInt32())
                .Select(_ => new ModeNote(reader.ReadString(), reader.ReadDouble(), reader.ReadDouble())),
        ],
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadArray<byte>())])
    {
        HasHeavyWeights = reader.ReadBoolean(),
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Modes.Length);
        foreach (var (place, share, distance) in Modes)
        {
            writer.Write(place);
            writer.Write(share);
            writer.Write(distance);
        }

        writer.Write(States.Length);
        Array.ForEach(States, state => writer.WriteArray<byte>(state));
        writer.Write(HasHeavyWeights);
    }
}
