using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Numerics.Distributions;

/// <summary>A value, and the known probabilities on either side of it.</summary>
internal sealed record Percentile(Tails Tails, Formula Value);

/// <summary>How a family is spelled by two of its percentiles.</summary>
/// <param name="Values">Where the two values may lie.</param>
/// <param name="Solve">
/// Gives the canonical arguments from the lower percentile, the higher one and the <see cref="Others"/>. Where no law of the family has
/// those percentiles, one of them lies outside its domain.
/// </param>
internal sealed record PercentileForm(Domain Values, Func<Percentile, Percentile, Formula[], Formula[]> Solve)
{
    /// <summary>The arguments that must still be given, in a family with more than two.</summary>
    public Parameter[] Others { get; init; } = [];

    /// <summary>Says which percentiles the family cannot have.</summary>
    public string? Limit { get; init; }

    /// <summary>The spelling with these two labels, for probabilities that ascend.</summary>
    public Signature For(Distribution family, (string Label, double Probability) low, (string Label, double Probability) high)
    {
        var canonical = family.Signatures.First(signature => signature.ToCanonical is null).Parameters;
        Formula AreValid(Formula[] a) => canonical.Zip(a).Aggregate(
            (Formula)1, (all, pair) => all & (pair.Second >= pair.First.Domain.Min) & (pair.Second <= pair.First.Domain.Max));
        return new([.. Others, new(low.Label, Values), new(high.Label, Values)])
        {
            Rules = [new(a => a[^2] < a[^1], $"{low.Label} below {high.Label}")],
            ToCanonical = a => Solve(new(Tails.OfLower(low.Probability), a[^2]), new(Tails.OfLower(high.Probability), a[^1]), a[..^2]),
            CanonicalRule = new(AreValid, "percentiles that a distribution of its family can have", Limit),
        };
    }
}
