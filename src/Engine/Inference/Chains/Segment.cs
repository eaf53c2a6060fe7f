using System.Runtime.InteropServices;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Inference.Chains;

/// <summary>
/// What a run of a chain's iterations gave: its state and its draws' rows, or a fault at one iteration. It is read in place, since each
/// copy of the rows is a large object for the collector.
/// </summary>
/// <param name="encoded">The length of the state, the state and the rows; or <see cref="FaultMark"/> and the fault.</param>
internal sealed class Segment(byte[] encoded)
{
    private const int Header = sizeof(int);
    private const int FaultMark = -1;

    public byte[] Encoded => encoded;

    public (long Iteration, Diagnostic Cause)? Fault =>
        StateLength == FaultMark
            ? Bytes.Read(encoded[Header..], reader => (reader.ReadInt64(), reader.ReadRecord<Diagnostic>()))
            : null;

    public byte[] State => encoded[Header..(Header + StateLength)];

    public ReadOnlySpan<double> Rows => MemoryMarshal.Cast<byte, double>(encoded.AsSpan(Header + StateLength));

    private int StateLength => BitConverter.ToInt32(encoded);

    public static Segment Of(byte[] state, ReadOnlySpan<double> rows) =>
        new([.. BitConverter.GetBytes(state.Length), .. state, .. MemoryMarshal.AsBytes(rows)]);

    public static Segment Failed(long iteration, Diagnostic cause) => new(Bytes.Write(writer =>
    {
        writer.Write(FaultMark);
        writer.Write(iteration);
        writer.WriteRecord(cause);
    }));
}
