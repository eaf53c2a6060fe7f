using Ulam.Numerics.Formulas;

namespace Ulam.Numerics.Distributions;

/// <summary>A law of a vector. Its log density is one number, and holds wherever each element lies in the support.</summary>
internal abstract class VectorDistribution(string name, params Signature[] signatures) : Distribution(name, signatures)
{
    public virtual VectorConstraint Constraint => VectorConstraint.None;

    public abstract int Length(Formula[] a);
}

/// <summary>What ties a vector's elements together, beyond the bounds of each.</summary>
internal enum VectorConstraint
{
    None,

    /// <summary>They add up to 1, and the density is that of all but the last.</summary>
    Simplex,

    /// <summary>The vector has length 1, and the density is per unit of surface.</summary>
    Sphere,

    Ball,

    /// <summary>They are counts with a given sum.</summary>
    FixedSum,

    Permutation,
}
