namespace Ulam.Numerics.Functions;

/// <summary>The numbers from <paramref name="Min"/> to <paramref name="Max"/>, both included; never NaN.</summary>
/// <param name="Min">The least.</param>
/// <param name="Max">The greatest.</param>
/// <param name="Description">Completes "it must be ...".</param>
/// <param name="WholeOnly">Whether fractions are left out.</param>
internal sealed record Domain(double Min, double Max, string Description, bool WholeOnly = false)
{
    public static Domain AnyNumber { get; } = new(double.NegativeInfinity, double.PositiveInfinity, "a number");

    public static Domain Finite { get; } = new(double.MinValue, double.MaxValue, "a finite number");

    public static Domain Positive { get; } = new(double.Epsilon, double.MaxValue, "positive and finite");

    public static Domain NotNegative { get; } = new(0, double.MaxValue, "finite and not negative");

    public static Domain Probability { get; } = new(0, 1, "between 0 and 1");

    public static Domain True { get; } = new(1, 1, "true");

    public bool Contains(double x) => x >= Min && x <= Max && (!WholeOnly || Math.Floor(x) == x);
}
