using Ulam.Language.Semantics;
using Ulam.Numerics.Distributions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>One execution of a "~" that a chain samples.</summary>
/// <param name="Draw">The statement.</param>
/// <param name="Number">Counts the parameters from 0, in order of execution.</param>
/// <param name="Input">Its coordinates: the values themselves if they are discrete, and otherwise unconstrained ones.</param>
/// <param name="Value">Its values.</param>
/// <param name="Lower">The least of each.</param>
/// <param name="Upper">The greatest of each.</param>
/// <param name="Context">What the statement reads when it draws.</param>
/// <param name="Positions">Its places in the variable of its name; null for all.</param>
internal sealed record ModelParameter(
    PriorDraw Draw,
    int Number,
    Node Input,
    Value Value,
    Value Lower,
    Value Upper,
    (Variable Variable, Value Value)[] Context,
    Value? Positions)
{
    public bool IsDiscrete => Draw.Law.Distribution.IsDiscrete;

    public VectorConstraint Constraint => ConstraintOf(Draw);

    /// <summary>Whether its elements are independent, and can be drawn from their prior.</summary>
    public bool CanRedraw => Draw.Law.Distribution is { IsProper: true } and not VectorDistribution;

    public int Size => Draw.Target.Shape.Size;

    /// <summary>The length of each vector that its constraint ties together.</summary>
    public int Width => Draw.Law.Shape.Size;

    public IEnumerable<Value> Values => [Value, Lower, Upper, .. Context.Select(read => read.Value)];

    /// <summary>Where an element stands in the variable of its name, from 0.</summary>
    public int PlaceOf(int element) => Positions is { IsConstant: true } positions ? (int)positions.NumberAt(element) - 1 : element;

    public string NameOf(int element) => Draw.Prior.Name + Draw.Prior.Whole.Subscript(PlaceOf(element));

    public static VectorConstraint ConstraintOf(PriorDraw draw) =>
        (draw.Law.Distribution as VectorDistribution)?.Constraint ?? VectorConstraint.None;
}

/// <summary>One coordinate of a parameter.</summary>
internal readonly record struct Site(ModelParameter Parameter, int Element)
{
    /// <summary>Its place in a position, and in a machine's memory.</summary>
    public int Address => Parameter.Input.Address + Element;
}
