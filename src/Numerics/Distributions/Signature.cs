using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Numerics.Distributions;

internal enum ParameterKind
{
    /// <summary>Any shape: each element goes with one element of the draw.</summary>
    Elementwise,

    Number,

    /// <summary>A whole number that follows from the inputs.</summary>
    Size,

    /// <summary>A vector with at least one element. Beside a matrix it has as many as that has rows.</summary>
    Vector,

    SquareMatrix,

    /// <summary>The name of a function of one number.</summary>
    Function,
}

internal sealed record Parameter(string Name, Domain Domain, double? Default = null, ParameterKind Kind = ParameterKind.Elementwise);

/// <summary>One way to spell a distribution's arguments.</summary>
internal sealed record Signature(params Parameter[] Parameters)
{
    /// <summary>Unless it is null, all vectors among the arguments have one length, within these limits.</summary>
    public (int Least, int Most)? VectorLength { get; init; }

    /// <summary>What the arguments must satisfy together.</summary>
    public ArgumentRule[] Rules { get; init; } = [];

    /// <summary>Null when these arguments are canonical already.</summary>
    public Func<Formula[], Formula[]>? ToCanonical { get; init; }

    /// <summary>What the result of <see cref="ToCanonical"/> must satisfy, where valid arguments may have no law.</summary>
    public ArgumentRule? CanonicalRule { get; init; }
}

/// <param name="Holds">Gives 1 for valid arguments.</param>
/// <param name="Description">Completes "the distribution needs ...".</param>
/// <param name="Remedy">What to do about it, if that is not plain.</param>
internal sealed record ArgumentRule(Func<Formula[], Formula> Holds, string Description, string? Remedy = null);
