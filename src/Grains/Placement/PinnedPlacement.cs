using Orleans.Placement;

namespace Ulam.Grains.Placement;

/// <summary>Places a grain on the silo that its key names, and nowhere else.</summary>
[Serializable, GenerateSerializer, Immutable, SuppressReferenceTracking, Alias("ulam.pinned-placement")]
internal sealed class PinnedPlacement : PlacementStrategy
{
    public static string Key(SiloAddress silo, string name) => $"{silo.ToParsableString()}/{name}";

    public static SiloAddress SiloOf(string key) => SiloAddress.FromParsableString(key[..key.IndexOf('/', StringComparison.Ordinal)]);
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class PinnedPlacementAttribute() : PlacementAttribute(new PinnedPlacement());
