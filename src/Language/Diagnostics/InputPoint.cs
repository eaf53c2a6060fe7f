using Ulam.Numerics;

namespace Ulam.Language.Diagnostics;

/// <summary>The values that a method gave to some inputs, where a fault or a warning arose.</summary>
/// <param name="Inputs">In the order of their options.</param>
/// <param name="IsOfSweep">True for a point of a sweep, and false for one that a search tried.</param>
internal sealed record InputPoint(IReadOnlyList<(string Name, Tensor Value)> Inputs, bool IsOfSweep)
{
    /// <summary>What ends a message about it. A search's point has too many digits to retype, so it is spelt to be copied.</summary>
    public string Suffix => IsOfSweep
        ? $" (at {string.Join(", ", Inputs.Select(input => $"{input.Name} = {Spell(input.Value)}"))})"
        : $", at {string.Join(' ', Inputs.Select(Setting))}";

    private static Phrase Setting((string Name, Tensor Value) input) => $"{Phrase.Option("set", $"{input.Name}={Spell(input.Value)}")}";

    private static string Spell(Tensor value) =>
        value.Shape.IsScalar ? Mistake.Number(value.Elements[0]) : $"[{string.Join(',', value.Elements.Select(Mistake.Number))}]";
}
