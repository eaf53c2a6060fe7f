using Ulam.Engine.Jobs;

namespace Ulam.Grains.Jobs;

/// <summary>One of a checkpoint's pages. Once it is full it is stored by itself, and the record holds only its name.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-page")]
internal sealed record JobPage(
    [property: Id(0)] string Name, [property: Id(1)] int Bytes, [property: Id(2)] bool IsFull, [property: Id(3)] StoredDraws? Draws)
{
    /// <summary>The draws of a page that is stored already are not copied.</summary>
    public static JobPage Of(DrawPage page, bool isStored) => new(
        page.Name,
        page.Values.Length * sizeof(double),
        page.IsFull,
        isStored ? null : new StoredDraws(page.Values) { Chain = page.Track, First = page.First, Step = page.Step, Width = page.Width });

    public DrawPage ToPage(StoredDraws draws) => new(draws.Chain, draws.First, draws.Step, draws.Width, draws.Values.ToArray(), IsFull);
}
