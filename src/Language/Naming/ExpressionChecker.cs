using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Naming;

/// <summary>Checks that the variables, functions and laws which expressions name exist where they stand.</summary>
internal sealed class ExpressionChecker(Declarations model, SourceFile file, FunctionSyntax? function, CallGraph calls)
{
    public NameScope<StatementSyntax> Scope { get; } = new();

    /// <summary>The names of blocks that have ended.</summary>
    public HashSet<string> Expired { get; } = [];

    /// <summary>The one that holds the expressions now checked.</summary>
    public StatementSyntax? Statement { get; set; }

    public bool IsUsedFile => file != model.Files[^1];

    private BuiltinNames Builtins => model.Builtins;

    public StatementSyntax? Find(string name) => Scope.Find(name) ?? (function is null ? null : FindInput(name));

    /// <summary>A used file cannot know the model's inputs, so its variables may take their names.</summary>
    public InputSyntax? FindInput(string name) =>
        file.Source.IsModule || (IsUsedFile && function!.Body.AssignedNames.Contains(name)) ? null : model.Inputs.GetValueOrDefault(name);

    public bool IsCallback(NameSyntax name) => function?.Callbacks.Contains(name.Name) ?? false;

    public void CheckAll(IEnumerable<ExpressionSyntax?> expressions)
    {
        foreach (var expression in expressions)
        {
            Check(expression);
        }
    }

    public void Check(ExpressionSyntax? expression)
    {
        switch (expression)
        {
            case NameSyntax name when IsCallback(name):
                throw NameMistakes.FunctionAsValue(name);
            case NameSyntax name when Statement is InputSyntax && Find(name.Name) is not (null or InputSyntax):
                throw NameMistakes.NotAnEarlierInput(name);
            case NameSyntax name when Find(name.Name) is null && !Builtins.Constants.Contains(name.Name):
                throw Unknown(name);
            case LawSyntax law:
                throw NameMistakes.BoundsOutOfPlace(law.Span);
            case CallSyntax call:
                CheckCall(call);
                break;
            case not null:
                CheckAll(expression.Parts);
                break;
        }
    }

    public ModelException Unknown(NameSyntax name)
    {
        var text = name.Name;
        var assignedAtTop = file.Body.AssignedNames.Contains(text);
        var isAssigned = assignedAtTop || model.Inputs.ContainsKey(text) || function?.Body.AssignedNames.Contains(text) == true;
        var isForeignInput = IsUsedFile && file.Body.Statements.OfType<InputSyntax>().Any(input => input.Name.Name == text);
        return name switch
        {
            _ when Expired.Contains(text) => NameMistakes.OutOfScope(name),
            _ when isForeignInput => UseMistakes.ForeignInput(name),
            _ when function is not null && assignedAtTop => NameMistakes.HiddenFromFunction(name),
            _ when isAssigned => NameMistakes.NotYetAssigned(name),
            _ when file.Find(name) is not null => NameMistakes.FunctionAsValue(name),
            _ => NameMistakes.UnknownVariable(
                name, [.. Scope.Names, .. model.Inputs.Keys, .. Builtins.Constants], Builtins.Functions.ContainsKey(text)),
        };
    }

    private void CheckCall(CallSyntax call)
    {
        var name = call.Callee.Name;
        if (IsCallback(call.Callee))
        {
            CheckAll(call.Parts);
            return;
        }

        if (file.Find(call.Callee) is { } callee)
        {
            CheckArguments(call, callee);
            return;
        }

        if (Builtins.Functions.TryGetValue(name, out var builtin))
        {
            builtin.CheckArguments(call);
            if (ArgumentMatcher.LawOf(call, model) is { } law)
            {
                CheckLaw(law);
                CheckAll(call.Parts.Skip(1));
                return;
            }
        }
        else if (DistributionCatalogue.ByName.ContainsKey(name))
        {
            throw NameMistakes.DistributionAsValue(call, Statement);
        }
        else
        {
            throw Find(name) is not null
                ? NameMistakes.VariableCalled(call.Callee)
                : NameMistakes.UnknownFunction(call.Callee, [.. file.FunctionNames, .. Builtins.Functions.Keys]);
        }

        CheckAll(call.Parts);
    }

    private void CheckArguments(CallSyntax call, FunctionSyntax callee)
    {
        calls.Add(function?.Name.Name ?? "", call.Callee);
        foreach (var (parameter, argument) in callee.Parameters.Zip(ArgumentMatcher.Match(call, callee)))
        {
            if (!callee.Callbacks.Contains(parameter.Name))
            {
                Check(argument);
            }
            else if (argument is not NameSyntax passed || (!IsCallback(passed) && file.Find(passed) is not { Callbacks.Count: 0 }))
            {
                throw UseMistakes.NotAFunction(argument, parameter);
            }
            else if (!IsCallback(passed))
            {
                calls.Add(function?.Name.Name ?? "", passed);
            }
        }
    }

    public void CheckLaw(LawSyntax law)
    {
        var (call, name) = (law.Call, law.Call.Callee.Name);
        if (!DistributionCatalogue.ByName.TryGetValue(name, out var distribution))
        {
            throw file.Find(call.Callee) is not null || (Builtins.Functions.ContainsKey(name) && name != "exp")
                ? NameMistakes.FunctionAsDistribution(call.Callee)
                : NameMistakes.UnknownDistribution(call.Callee, DistributionCatalogue.ByName.Keys);
        }

        var (signature, arguments) = ArgumentMatcher.Match(call, distribution);
        foreach (var (parameter, argument) in signature.Parameters.Zip(arguments))
        {
            if (parameter.Kind != ParameterKind.Function)
            {
                Check(argument);
            }
            else if (argument is NameSyntax callee && !IsCallback(callee)
                && file.Find(callee) is { Parameters.Count: 1, Callbacks.Count: 0 })
            {
                calls.Add(function?.Name.Name ?? "", callee);
            }
            else
            {
                throw NameMistakes.NotAFunction(argument!.Span, name);
            }
        }

        Check(law.Bounds);
    }
}
