using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tallies;

/// <summary>What computing a unit gave. Its bytes pass only between engines of one <see cref="NumericsVersion"/>.</summary>
internal abstract record UnitOutcome
{
    public static UnitOutcome FromBytes<T>(IEstimator<T> estimator, byte[] bytes) where T : ITally<T> =>
        FaultIn(bytes) ?? Bytes.Read<UnitOutcome>(bytes, reader =>
        {
            reader.ReadBoolean();
            return new Counted<T>(estimator.Read(reader));
        });

    /// <summary>Null for the bytes of anything else that starts with a zero.</summary>
    public static Faulted? FaultIn(byte[] bytes) =>
        bytes[0] == 0 ? null : Bytes.Read(bytes[1..], reader => new Faulted(reader.ReadInt64(), reader.ReadRecord<Diagnostic>()));

    public byte[] ToBytes() => Bytes.Write(writer =>
    {
        writer.Write(this is Faulted);
        Write(writer);
    });

    protected abstract void Write(BinaryWriter writer);

    internal sealed record Counted<T>(T Tally) : UnitOutcome where T : ITally<T>
    {
        protected override void Write(BinaryWriter writer) => Tally.Write(writer);
    }

    /// <summary>The fault of the unit's lowest sample that has one.</summary>
    internal sealed record Faulted(long Sample, Diagnostic Fault) : UnitOutcome
    {
        protected override void Write(BinaryWriter writer)
        {
            writer.Write(Sample);
            writer.WriteRecord(Fault);
        }
    }
}
