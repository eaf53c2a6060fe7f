namespace Ulam.Grains.Silos;

/// <summary>Speaks for the silo that it is pinned to.</summary>
[Alias("ulam.silo")]
internal interface ISiloGrain : IGrainWithStringKey
{
    [Alias("load"), ResponseTimeout("00:00:03")]
    Task<SiloLoad> GetLoad();
}
