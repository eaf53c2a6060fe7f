namespace Ulam.Language.Diagnostics;

/// <summary>The remedies that several stages of the compiler suggest.</summary>
internal static class Remedies
{
    public const string FunctionForm = "A function is written fn name(a, b) { return a + b }.";
    public const string TruncationForm = "Truncate with 'in': x ~ normal(0, 1) in 0..inf.";
    public const string UseForm = "A module is used as use finance, and a file as use \"other.ulam\".";
    public const string PickValue = "Draw a position, k ~ categorical(weights), and read values[k].";
    public const string ByCondition = "Multiply by the condition, sum(v * (v > 0)), or choose by it: v = v > 0 ? v : 0.";

    public static Phrase OverSamples => $"A model describes one sample. 'output x' gives the mean and variance of x over all of them, "
        + $"and {Phrase.Option("quantiles")} its quantiles.";
}
