using Ulam.Numerics;
using Ulam.Numerics.Formulas;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>A value of a graph inside an elementwise formula. The graph keeps track of its length.</summary>
internal sealed class Traced(Value value) : Formula(Shape.Scalar)
{
    public Value Value => value;

    public override Tensor? Known { get; } = value.Number is { } number ? Tensor.Scalar(number) : null;
}
