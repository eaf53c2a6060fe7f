namespace Ulam.Numerics.Functions;

internal delegate double ScalarBody(ReadOnlySpan<double> arguments);

/// <summary>An element function without a vector form, for what is off the hot path.</summary>
internal sealed class ScalarFunction(int arity, ScalarBody body, int cost = 200) : ElementFunction(arity, cost)
{
    public override double Apply(params ReadOnlySpan<double> arguments) => body(arguments);
}
