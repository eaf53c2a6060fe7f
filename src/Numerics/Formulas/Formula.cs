using Ulam.Numerics.Functions;

namespace Ulam.Numerics.Formulas;

/// <summary>
/// A calculation written down for the binder, which turns it into statements. A part that is used twice is computed once, one that
/// is not used costs nothing, and what follows from known numbers alone is computed as it is written.
/// </summary>
internal abstract class Formula(Shape shape, params Formula[] operands)
{
    public Shape Shape => shape;

    public Formula[] Operands => operands;

    /// <summary>Its value, if that is the same in every sample and has been computed.</summary>
    public virtual Tensor? Known => null;

    /// <summary>Its value, if that is one known number.</summary>
    public double? Number => Known is { Shape.IsScalar: true } known ? known.Elements[0] : null;

    public static implicit operator Formula(double value) => new Literal(Tensor.Scalar(value));

    public static Formula operator -(Formula a) => Apply(Arithmetic.Negate, a);

    public static Formula operator +(Formula a, Formula b) => Combine(Arithmetic.Add, a, b, neutral: 0);

    public static Formula operator -(Formula a, Formula b) => b.Number == 0 ? a : Apply(Arithmetic.Subtract, a, b);

    public static Formula operator *(Formula a, Formula b) => Combine(Arithmetic.Multiply, a, b, neutral: 1);

    /// <summary>A known divisor becomes a factor where that is exact.</summary>
    public static Formula operator /(Formula a, Formula b) => b.Number is { } divisor && double.IsPow2(divisor) && double.IsNormal(divisor)
        ? a * (1 / divisor)
        : Apply(Arithmetic.Divide, a, b);

    public static Formula operator <(Formula a, Formula b) =>
        a.Number == double.PositiveInfinity || b.Number == double.NegativeInfinity ? 0 : Apply(Logic.Less, a, b);

    public static Formula operator >(Formula a, Formula b) => b < a;

    public static Formula operator <=(Formula a, Formula b) => Apply(Logic.LessOrEqual, a, b);

    public static Formula operator >=(Formula a, Formula b) => b <= a;

    public static Formula operator !(Formula a) => Apply(Logic.Not, a);

    /// <summary>For conditions, which are 1 or 0.</summary>
    public static Formula operator &(Formula a, Formula b) => (a.Number, b.Number) switch
    {
        (0, _) or (_, 1) => a,
        (_, 0) or (1, _) => b,
        _ => Apply(Logic.And, a, b),
    };

    /// <summary>For conditions, which are 1 or 0.</summary>
    public static Formula operator |(Formula a, Formula b) => (a.Number, b.Number) switch
    {
        (1, _) or (_, 0) => a,
        (_, 1) or (0, _) => b,
        _ => Apply(Logic.Or, a, b),
    };

    public static Formula Apply(ElementFunction function, params Formula[] arguments) => arguments.All(item => item.Number is not null)
        ? function.Apply(Array.ConvertAll(arguments, item => item.Number.GetValueOrDefault()))
        : new Application(function, arguments);

    /// <summary>The function of the two, or one of them alone if the other is known to be the number that changes nothing.</summary>
    public static Formula Combine(ElementFunction function, Formula a, Formula b, double neutral)
    {
        if (a.Number == neutral)
        {
            return b;
        }

        return b.Number == neutral ? a : Apply(function, a, b);
    }
}
