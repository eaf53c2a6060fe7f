namespace Ulam.Engine.Inference.Tempering;

/// <summary>Where the figures stand that a <see cref="Ladder"/> reports with each draw. Those past its last rung are 0.</summary>
/// <param name="MostRungs">Room is left for so many.</param>
internal readonly record struct LadderFigures(int MostRungs)
{
    /// <summary>The points that have come from the prior all the way to the posterior since the draw before.</summary>
    public const int Arrivals = 0;

    /// <summary>The log evidence as warm-up guessed it. The ratios of the bridges' means correct it.</summary>
    public const int Guess = 1;

    private const int PerRung = 4;

    public int Length => 2 + (PerRung * MostRungs);

    /// <summary>The power of the likelihood.</summary>
    public static int Power(int rung) => 2 + (PerRung * rung);

    /// <summary>The chance of a swap with the rung below.</summary>
    public static int SwapChance(int rung) => Power(rung) + 1;

    /// <summary>
    /// The mean of this over that of <see cref="Bottom"/> is the rung's normalising constant over that of the rung below, but for the
    /// guess. For the first rung it is the share of the prior that is possible.
    /// </summary>
    public static int Top(int rung) => Power(rung) + 2;

    public static int Bottom(int rung) => Power(rung) + 3;
}
