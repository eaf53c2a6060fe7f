namespace Ulam;

/// <summary>How a posterior is sampled.</summary>
public enum PosteriorSampler
{
    /// <summary>NUTS for the continuous parameters that the gradient can guide, and Gibbs updates for the others.</summary>
    Auto = 0,

    /// <summary>The no-U-turn sampler, for continuous parameters.</summary>
    Nuts = 1,

    /// <summary>One parameter at a time: conjugate draws, enumeration, or else slice steps.</summary>
    Gibbs = 2,

    /// <summary>One parameter at a time, by slice steps.</summary>
    Slice = 3,

    /// <summary>An adaptive random walk.</summary>
    Metropolis = 4,

    /// <summary>A chain of whole samples, proposed by <c>via</c> or else from the prior.</summary>
    Independence = 5,

    /// <summary>Weighted samples, proposed in the same way. It has no chains.</summary>
    Importance = 6,

    /// <summary>Approximate Bayesian computation: the samples whose <c>match</c> statements come close. It has no chains.</summary>
    Abc = 7,

    /// <summary>Parallel tempering over the updates of <see cref="Auto"/>. It weighs several modes, and gives the log evidence.</summary>
    Tempering = 8,
}
