using Ulam.Language.Syntax;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Naming;

/// <summary>Pairs a call's arguments with parameters: named ones first, then the others in order, as R does.</summary>
internal static class ArgumentMatcher
{
    public static ExpressionSyntax[] Match(CallSyntax call, FunctionSyntax function)
    {
        string[] parameters = [.. function.Parameters.Select(parameter => parameter.Name)];
        string Usage() => $"{function.Name.Name}({string.Join(", ", parameters)})";
        if (call.Arguments.Count != parameters.Length)
        {
            throw NameMistakes.ArgumentCount(call, parameters.Length, parameters.Length, $"Write {Usage()}.");
        }

        var given = Label(call, parameters, parameters.ToHashSet(), Usage);
        return Array.ConvertAll(parameters, parameter => given[parameter]);
    }

    /// <summary>An argument that is left to its default is null.</summary>
    public static (Signature Signature, ExpressionSyntax?[] Arguments) Match(CallSyntax call, Distribution distribution)
    {
        var signatures = PercentileLabels.SignatureOf(call, distribution) is { } byPercentiles ? [byPercentiles] : distribution.Signatures;
        string Usage() => string.Join(" or ", signatures.Select(signature => Spell(distribution, signature)));
        var labels = signatures.SelectMany(signature => signature.Parameters).Select(parameter => parameter.Name).ToHashSet();
        var given = Label(call, [.. signatures[0].Parameters.Select(parameter => parameter.Name)], labels, Usage);
        bool TakesAll(Signature signature) => given.Keys.All(label => signature.Parameters.Any(parameter => parameter.Name == label));
        if (signatures.FirstOrDefault(TakesAll) is not { } fitting)
        {
            var problem = $"{distribution.Name} cannot take {string.Join(" with ", given.Keys)}";
            throw NameMistakes.ArgumentsDoNotFit(call.Span, problem, Usage());
        }

        var missing = Array.Find(fitting.Parameters, parameter => parameter.Default is null && !given.ContainsKey(parameter.Name));
        return missing is null
            ? (fitting, Array.ConvertAll(fitting.Parameters, parameter => given.GetValueOrDefault(parameter.Name)))
            : throw NameMistakes.ArgumentsDoNotFit(call.Span, $"{distribution.Name} needs its {missing.Name}", Usage());
    }

    /// <summary>The distribution that a built-in function is given; null if it takes none, or is the quantile of an array.</summary>
    public static LawSyntax? LawOf(CallSyntax call, Declarations model)
    {
        var first = call.Arguments[0].Value;
        return call.Callee.Name switch
        {
            "pdf" or "log_pdf" or "cdf" or "sf" or "log_sf" =>
                LawSyntax.Of(first) ?? throw NameMistakes.NotALaw(first.Span, call.Callee.Name),
            "quantile" when first is CallSyntax { Callee: var name, Arguments.Count: var count } =>
                DistributionCatalogue.ByName.ContainsKey(name.Name) && model.FindFunction(name)?.Parameters.Count != count
                    ? LawSyntax.Of(first)
                    : null,
            "quantile" => first as LawSyntax,
            _ => null,
        };
    }

    private static string Spell(Distribution distribution, Signature signature)
    {
        var positional = distribution.Signatures[0].Parameters;
        var parameters = signature.Parameters.Select(
            (parameter, i) => positional[i].Name == parameter.Name ? parameter.Name : $"{parameter.Name}: ...");
        return $"{distribution.Name}({string.Join(", ", parameters)})";
    }

    private static Dictionary<string, ExpressionSyntax> Label(
        CallSyntax call, string[] positional, HashSet<string> labels, Func<string> usage)
    {
        Dictionary<string, ExpressionSyntax> given = [];
        var callee = call.Callee.Span.Brief;
        foreach (var (label, value) in call.Arguments)
        {
            if (label is not null && (!labels.Contains(label.Name) || !given.TryAdd(label.Name, value)))
            {
                var problem = labels.Contains(label.Name)
                    ? $"{label.Span.Brief} is given twice"
                    : $"{callee} has no argument '{label.Span.Brief}'";
                throw NameMistakes.ArgumentsDoNotFit(label.Span, problem, usage());
            }
        }

        Queue<string> free = new(positional.Where(name => !given.ContainsKey(name)));
        foreach (var (_, value) in call.Arguments.Where(argument => argument.Label is null))
        {
            if (!free.TryDequeue(out var name))
            {
                throw NameMistakes.TooManyArguments(value.Span, callee, usage());
            }

            given[name] = value;
        }

        return given;
    }
}
