using Ulam.Language.Syntax;

namespace Ulam.Language.Naming;

/// <summary>What the name checker knows of the constants and functions that every model has. The binder knows their meanings.</summary>
internal sealed record BuiltinNames(IReadOnlyCollection<string> Constants, IReadOnlyDictionary<string, Arity> Functions);

/// <summary>How many arguments a built-in function takes. The most is null if there is no limit.</summary>
internal record Arity(int LeastArguments, int? MostArguments)
{
    public void CheckArguments(CallSyntax call)
    {
        if (call.Arguments.FirstOrDefault(argument => argument.Label is not null)?.Label is { } label)
        {
            throw NameMistakes.LabelOnBuiltin(label, call.Callee);
        }

        if (call.Arguments.Count < LeastArguments || call.Arguments.Count > MostArguments)
        {
            throw NameMistakes.ArgumentCount(call, LeastArguments, MostArguments, call.Callee.Name switch
            {
                "sum" or "mean" or "product" => "It takes one array, as [a, b, c]; row_sums and col_sums go along a matrix.",
                "sort" => "Descending order is reverse(sort(v)).",
                "quantile" => "Write quantile(v, p) for an array, or quantile(normal(0, 1), p) for a distribution.",
                "pdf" or "log_pdf" or "cdf" or "sf" or "log_sf" => $"Write {call.Callee.Name}(normal(0, 1), x).",
                "interpolate" => "Write interpolate(x, xs, ys).",
                "clamp" => "Write clamp(x, low, high).",
                _ => null,
            });
        }
    }
}
