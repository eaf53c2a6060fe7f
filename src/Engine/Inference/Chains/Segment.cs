using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Inference.Chains;

/// <summary>What a run of a chain's iterations gave: its state and its draws' rows, or a fault at one iteration.</summary>
internal sealed record Segment(byte[] State, double[] Rows, (long Iteration, Diagnostic Cause)? Fault = null)
{
    public static Segment Failed(long iteration, Diagnostic cause) => new([], [], (iteration, cause));

    public static Segment Read(BinaryReader reader) => reader.ReadBoolean()
        ? Failed(reader.ReadInt64(), reader.ReadDiagnostic())
        : new Segment(reader.ReadArray<byte>(), reader.ReadArray<double>());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Fault is not null);
        if (Fault is var (iteration, cause))
        {
            writer.Write(iteration);
            writer.Write(cause);
            return;
        }

        writer.WriteArray<byte>(State);
        writer.WriteArray<double>(Rows);
    }
}
