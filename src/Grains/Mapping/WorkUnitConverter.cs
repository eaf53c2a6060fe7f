using Ulam.Engine.Jobs;

namespace Ulam.Grains.Mapping;

/// <summary>Lets messages carry a <see cref="WorkUnit"/> while the engine knows nothing of Orleans.</summary>
[RegisterConverter]
internal sealed class WorkUnitConverter : IConverter<WorkUnit, WorkUnitConverter.Surrogate>
{
    public WorkUnit ConvertFromSurrogate(in Surrogate surrogate) =>
        new(surrogate.Start, surrogate.Count) { Stage = surrogate.Stage, Track = surrogate.Track, State = surrogate.State };

    public Surrogate ConvertToSurrogate(in WorkUnit value) =>
        new() { Start = value.Start, Count = value.Count, Stage = value.Stage, Track = value.Track, State = value.State };

    [GenerateSerializer, Alias("ulam.work-unit")]
    internal struct Surrogate
    {
        [Id(0)]
        public long Start;

        [Id(1)]
        public long Count;

        [Id(2)]
        public int Stage;

        [Id(3)]
        public int? Track;

        [Id(4)]
        public byte[]? State;
    }
}
