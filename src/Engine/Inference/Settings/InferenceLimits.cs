namespace Ulam.Engine.Inference.Settings;

/// <summary>What an inference job may ask for.</summary>
internal static class InferenceLimits
{
    public const int Chains = 1000;

    /// <summary>Iterations of one chain, warm-up and thinning included. A chain's substreams are numbered within 2^40.</summary>
    public const long Iterations = 1_000_000_000_000;

    /// <summary>Numbers that a chain samples. A chain's state must fit in a message.</summary>
    public const int Coordinates = 250_000;

    /// <summary>Those of all chains together, whose states are stored as one.</summary>
    public const long CoordinatesOfAllChains = 2_000_000;

    /// <summary>Nodes of a log density and its gradient, with loops unrolled. An operation on a whole array is one.</summary>
    public const int Operations = 3_000_000;

    /// <summary>Numbers that a log density and its gradient hold.</summary>
    public const long DensityNumbers = 48_000_000;

    /// <summary>The steps of a loop that is traced as one on arrays. More could not be held.</summary>
    public const double Rows = DensityNumbers / 8;

    /// <summary>The steps of a loop whose length depends on the parameters.</summary>
    public const int RandomSteps = 32_768;

    /// <summary>Bounds the time that unrolling takes.</summary>
    public const long TracedSteps = 30_000_000;

    /// <summary>Numbers in the stored draws of one job.</summary>
    public const long StoredNumbers = 8_000_000;
}
