using CsCheck;

namespace Ulam.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases at every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, Action<T> assert, int cases = 100, Func<T, string>? print = null)
    {
        for (var number = 1u; number <= cases; number++)
        {
            generator.Sample(assert, seed: new PCG(1, number * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1, print: print);
        }
    }
}
