namespace Ulam;

/// <summary>How a simulation spreads its samples.</summary>
public enum SamplingDesign
{
    /// <summary>Independent samples.</summary>
    Random = 0,

    /// <summary>Pairs, of which the second has 1 - u for each uniform u of the first.</summary>
    Antithetic = 1,

    /// <summary>Sixteen independent Latin hypercubes.</summary>
    LatinHypercube = 2,

    /// <summary>Strata of the first draw or, with a tilt, along its shift.</summary>
    Stratified = 3,

    /// <summary>Sixteen independent scramblings of Sobol points.</summary>
    Sobol = 4,
}
