using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Simulation;

/// <summary>What computing a unit gave. Its bytes pass only between engines of one <see cref="NumericsVersion"/>.</summary>
internal abstract record UnitOutcome
{
    public static UnitOutcome FromBytes(TallyLayout layout, byte[] bytes) => Bytes.Read<UnitOutcome>(bytes, reader =>
        reader.ReadBoolean() ? new Faulted(reader.ReadInt64(), ReadFault(reader)) : new Counted(Tally.Read(layout, reader)));

    public byte[] ToBytes() => Bytes.Write(writer =>
    {
        writer.Write(this is Faulted);
        Write(writer);
    });

    protected abstract void Write(BinaryWriter writer);

    private static Diagnostic ReadFault(BinaryReader reader) => new(
        new SourceLocation(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadString()), reader.ReadString(), reader.ReadString());

    internal sealed record Counted(Tally Tally) : UnitOutcome
    {
        protected override void Write(BinaryWriter writer) => Tally.Write(writer);
    }

    /// <summary>The fault, which has a place and a mend, of the unit's lowest sample that has one.</summary>
    internal sealed record Faulted(long Sample, Diagnostic Fault) : UnitOutcome
    {
        protected override void Write(BinaryWriter writer)
        {
            var (file, line, column, excerpt) = Fault.Location!;
            writer.Write(Sample);
            writer.Write(file);
            writer.Write(line);
            writer.Write(column);
            writer.Write(excerpt);
            writer.Write(Fault.Message);
            writer.Write(Fault.Mend!);
        }
    }
}
