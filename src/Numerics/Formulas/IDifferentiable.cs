namespace Ulam.Numerics.Formulas;

/// <summary>An element function that gives its own partial derivatives, in the place of a rule in <see cref="Derivatives"/>.</summary>
internal interface IDifferentiable
{
    Formula Derivative(int argument, Formula[] arguments, Formula result);
}
