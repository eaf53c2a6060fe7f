using Ulam.Numerics.Formulas;

namespace Ulam.Numerics.Distributions;

/// <summary>A law of a vector. Its log density is one number, and holds wherever each element lies in the support.</summary>
internal abstract class VectorDistribution(string name, params Signature[] signatures) : Distribution(name, signatures)
{
    /// <summary>How far a sum that should be 1 may be off, as it is in rounded data.</summary>
    protected const double SumTolerance = 1e-8;

    public virtual VectorConstraint Constraint => VectorConstraint.None;

    /// <summary>Unless overridden, the first argument, which is a <see cref="Size"/>.</summary>
    public virtual int Length(Formula[] a) => (int)a[0].Number.GetValueOrDefault();

    protected static Parameter Size(string name) => new(name, new(1, double.MaxValue, "at least 1"), Kind: ParameterKind.Size);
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
