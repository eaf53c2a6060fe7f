using Ulam.Engine.Simulation;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Reduction;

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
        var output = experiment.Columns[0][column].Output;
        (Name, HasCondition, HasDenominator) = (experiment.Columns[0][column].Name, output.Condition is not null, output.Denominator is not null);
        var models = terms.Select(term => (Model: experiment.Models[term.Setting][0], experiment.Columns[term.Setting][column].Output)).ToArray();
        IsExact = terms.GroupBy(term => term.Setting).All(alike => alike.Sum(term => term.Factor) == 0)
            || models.All(each => each.Model.FirstWeight is null && !Varies(each.Model, each.Output));
        IsWeighted = !IsExact && models.Any(each => each.Model.Weight is not null);
        Series = IsRatio ? 2 * terms.Length : 1 + (IsExact ? 0 : models.Sum(each => each.Model.Controls.Sum(control => control.Value.Shape.Size)));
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

    /// <summary>Whether it is the mean of a value that has a law, with a variance and quantiles.</summary>
    public bool HasLaw => !HasDenominator && (!HasCondition || Terms.Length == 1);

    /// <summary>A sum over settings has the law of the sum of its weighted terms.</summary>
    public bool HasWeightedLaw => HasLaw && IsWeighted && Terms.Length == 1;

    private static bool Varies(Model model, ModelOutput output) =>
        model.Variation.Varies(output.Value) || (output.Denominator is { } denominator && model.Variation.Varies(denominator));
}
