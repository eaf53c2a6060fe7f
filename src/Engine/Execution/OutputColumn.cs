using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution;

/// <summary>One reported number: an element of an output.</summary>
/// <param name="Output">The output.</param>
/// <param name="Element">The element, counted row by row from 0.</param>
/// <param name="Ratio">Its place among the columns that have a denominator; null without one.</param>
internal sealed record OutputColumn(ModelOutput Output, int Element, int? Ratio = null)
{
    public string Name => Output.Name + Output.Shape.Subscript(Element);

    public static OutputColumn[] Of(Model model)
    {
        var ratios = 0;
        return
        [
            .. model.Outputs.SelectMany(output => Enumerable.Range(0, output.Shape.Size)
                .Select(element => new OutputColumn(output, element, output.Denominator is null ? null : ratios++))),
        ];
    }
}
