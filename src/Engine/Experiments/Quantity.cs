using Ulam.Language.Semantics;

namespace Ulam.Engine.Experiments;

/// <summary>One setting of the inputs, and the multiple of it that goes into a sum.</summary>
internal readonly record struct Term(int Setting, double Factor);

/// <summary>
/// One reported number: a sum, over some settings, of one output's mean or ratio. Its series are the sum itself and then each
/// setting's controls; or, for a ratio, each setting's numerator and denominator.
/// </summary>
internal sealed class Quantity
{
    public Quantity(int column, Term[] terms, Experiment experiment)
    {
        (Column, Terms) = (column, terms);
        var first = experiment.Columns[0][column];
        Name = first.Name;
        HasCondition = first.Output.Condition is not null;
        HasDenominator = first.Output.Denominator is not null;

        var models = Array.ConvertAll(terms, term => experiment.Models[term.Setting][0]);
        var outputs = Array.ConvertAll(terms, term => experiment.Columns[term.Setting][column].Output);
        var cancels = terms.GroupBy(term => term.Setting).All(alike => alike.Sum(term => term.Factor) == 0);
        IsExact = cancels || models.Zip(outputs, DependsOnDraws).All(depends => !depends);
        IsWeighted = !IsExact && models.Any(model => model.Weight is not null);

        Roughness = terms.Zip(outputs).Max(pair => experiment.Smoothness[pair.First.Setting].Of(pair.Second));
        var controls = IsExact ? 0 : models.SelectMany(model => model.Controls).Sum(control => control.Value.Shape.Size);
        Series = IsRatio ? 2 * terms.Length : 1 + controls;
    }

    public string Name { get; }

    /// <summary>Its place among a model's <see cref="OutputColumn"/>s.</summary>
    public int Column { get; }

    public Term[] Terms { get; }

    public int Series { get; }

    public bool HasCondition { get; }

    public bool HasDenominator { get; }

    public bool IsRatio => HasCondition || HasDenominator;

    public bool IsExact { get; }

    public bool IsWeighted { get; }

    public Roughness Roughness { get; }

    /// <summary>Whether it is the mean of a value that has a law, with a variance and quantiles.</summary>
    public bool HasLaw => !HasDenominator && (!HasCondition || Terms.Length == 1);

    /// <summary>A sum over settings has the law of the sum of its weighted terms.</summary>
    public bool HasWeightedLaw => HasLaw && IsWeighted && Terms.Length == 1;

    /// <summary>A weight of the model's own counts; one that only makes up for a tilt averages 1, and does not.</summary>
    private static bool DependsOnDraws(Model model, ModelOutput output) => model.FirstWeight is not null
        || model.Variation.Varies(output.Value)
        || (output.Denominator is { } denominator && model.Variation.Varies(denominator));
}
