namespace Ulam.Numerics.Functions;

/// <summary>A quantile that is found by a search, as a function of the log odds and then of up to three arguments of the law.</summary>
internal sealed class SearchedQuantile(int arity, ScalarBody search, int cost) : ElementFunction(arity, cost)
{
    /// <summary>For a law of whole numbers: the log odds of its CDF, from a number and the same arguments.</summary>
    public ScalarBody? LogOddsOfCount { get; init; }

    public override double Apply(params ReadOnlySpan<double> arguments) => search(arguments);
}
