using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Numerics.Distributions;

/// <summary>A family of laws. All but its signatures work on one canonical list of arguments, which the subclass documents.</summary>
/// <param name="name">Its name in a model.</param>
/// <param name="signatures">Its spellings. Positional arguments follow the first.</param>
internal abstract class Distribution(string name, params Signature[] signatures)
{
    public string Name => name;

    public IReadOnlyList<Signature> Signatures => signatures;

    /// <param name="known">The canonical arguments that are the same number at every draw, and null for the others.</param>
    public abstract Sampler CreateSampler(ReadOnlySpan<double?> known);
}

internal sealed record Parameter(string Name, Domain Domain, double? Default = null);

/// <summary>One way to spell a distribution's arguments.</summary>
internal sealed record Signature(params Parameter[] Parameters)
{
    /// <summary>What the arguments must satisfy together.</summary>
    public ArgumentRule? Rule { get; init; }

    /// <summary>Gives each canonical argument from all of these; null when they are canonical already.</summary>
    public ElementFunction[]? ToCanonical { get; init; }
}

/// <param name="Holds">Gives 1 for valid arguments.</param>
/// <param name="Description">Completes "the distribution needs ...".</param>
internal sealed record ArgumentRule(ElementFunction Holds, string Description);
