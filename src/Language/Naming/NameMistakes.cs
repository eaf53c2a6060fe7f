using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Naming;

/// <summary>Names and statements out of place, which can be seen without the inputs' values.</summary>
internal static class NameMistakes
{
    public static ModelException UnknownVariable(NameSyntax name, IEnumerable<string> visible, bool isBuiltIn) =>
        At(name.Span, $"'{name.Span.Brief}' is not defined", Spelling.Suggest(name.Name, visible) ?? ForeignNames.Value(name.Name)
            ?? (isBuiltIn ? $"The function of that name is called as {name.Name}(...)." : null));

    public static ModelException OutOfScope(NameSyntax name) => At(
        name.Span,
        $"'{name.Span.Brief}' lives only in the block that first assigns it",
        "Give it a value before that block, or in every branch of an if ... else.");

    public static ModelException NotYetAssigned(NameSyntax name) => At(
        name.Span,
        $"'{name.Span.Brief}' is used before it has a value",
        "Assign it before this line." + (name.Name == "target" ? " Stan's target += e is score e." : ""));

    public static ModelException HiddenFromFunction(NameSyntax name) =>
        At(name.Span, $"a function cannot see the variable '{name.Span.Brief}'", "Pass it as an argument, or make it an input.");

    public static ModelException NotAnEarlierInput(NameSyntax name) => Mistake.At(
        FaultCode.Input,
        name.Span,
        $"a default may use only earlier inputs, and '{name.Span.Brief}' is none",
        "Make it an input too, above this one.");

    public static ModelException RandomDefault(SourceSpan span) =>
        Mistake.At(FaultCode.Input, span, "an input's default cannot depend on a draw", "Make it a variable: leave out the word 'input'.");

    public static ModelException ArrayNotCreated(NameSyntax name) => At(
        name.Span,
        $"the array '{name.Span.Brief}' does not exist yet",
        $"Create it first, {name.Span.Brief} = zeros(n), or draw it whole: {name.Span.Brief}[1..n] ~ ...");

    public static ModelException InputAssigned(NameSyntax name) =>
        At(name.Span, $"the input '{name.Span.Brief}' cannot be assigned", "Copy it to a variable of another name.");

    public static ModelException CounterAssigned(NameSyntax name) =>
        At(name.Span, $"the loop counter '{name.Span.Brief}' cannot be assigned", "Use a while loop, or 'break'.");

    public static ModelException Duplicate(NameSyntax name, string role) =>
        At(name.Span, $"there is already {role} named '{name.Span.Brief}'", "Give this one another name.");

    public static ModelException TopLevelOnly(SourceSpan statement)
    {
        var keyword = string.Concat(statement.Text.TakeWhile(char.IsAsciiLetter));
        return At(statement, $"'{keyword}' cannot stand inside a block", keyword == "output"
            ? "Assign a variable here and output it after the block; 'output x when c' counts only some samples."
            : null);
    }

    public static ModelException OutsideLoop(SourceSpan keyword) => At(keyword, $"'{keyword.Text}' must stand inside a loop");

    public static ModelException ReturnOutsideFunction(SourceSpan span) =>
        At(span, "'return' must stand inside a function", "A model reports its results with 'output'.");

    public static ModelException MissingReturn(NameSyntax name) =>
        At(name.Span, $"'{name.Span.Brief}' can reach its end without a 'return'", "End it with return and a value.");

    public static ModelException Recursion(NameSyntax callee) =>
        At(callee.Span, $"this call of '{callee.Span.Brief}' is recursive, which a function cannot be", "Use a loop.");

    public static ModelException UnknownFunction(NameSyntax name, IEnumerable<string> known) =>
        At(name.Span, $"there is no function '{name.Span.Brief}'", Library.ModuleOf(name.Name) is { } module
            ? $"A module has it: add the line use {module}"
            : Spelling.SuggestCase(name.Name, known) ?? ForeignNames.Function(name.Name) ?? Spelling.Suggest(name.Name, known));

    public static ModelException VariableCalled(NameSyntax name) =>
        At(name.Span, $"'{name.Span.Brief}' is a variable, not a function", "An element is written v[i], and a product a * (b + c).");

    public static ModelException FunctionAsValue(NameSyntax name) =>
        At(name.Span, $"'{name.Span.Brief}' is a function, not a value", $"Call it: {name.Span.Brief}(...).");

    public static ModelException DistributionAsValue(CallSyntax call, StatementSyntax? statement)
    {
        var variable = statement switch
        {
            AssignmentSyntax { Target: var (name, element) } assignment when ReferenceEquals(assignment.Value, call) =>
                (element?.Span ?? name.Span).Brief,
            OutputSyntax output when ReferenceEquals(output.Value, call) => output.Name.Span.Brief,
            _ => "x",
        };
        return At(
            call.Span,
            $"{call.Callee.Name} is a distribution, not a value",
            call is { Callee.Name: "gamma", Arguments.Count: 1 }
                ? "The gamma function is exp(lgamma(x))."
                : $"Draw from it in a statement: {variable} ~ {call.Span.Brief}");
    }

    public static ModelException UnknownDistribution(NameSyntax name, IEnumerable<string> known) => At(
        name.Span,
        $"there is no distribution '{name.Span.Brief}'",
        Spelling.SuggestCase(name.Name, known) ?? ForeignNames.Distribution(name.Name) ?? Spelling.Suggest(name.Name, known)
            ?? $"There are: {string.Join(", ", known.Order(StringComparer.Ordinal))}.");

    public static ModelException BoundsOutOfPlace(SourceSpan span) =>
        Mistake.At(FaultCode.Syntax, span, "'in' can only follow a distribution that is drawn from, or given to pdf, cdf and their kin");

    public static ModelException NotALaw(SourceSpan span, string callee) =>
        At(span, $"{callee} needs a distribution first", $"Write {callee}(normal(0, 1), x).");

    public static ModelException NotAFunction(SourceSpan span, string distribution) => At(
        span,
        $"{distribution} needs the name of a function of one argument",
        $"Write fn f(x) {{ return ... }} and {distribution}(f, min, max).");

    public static ModelException TooManyArguments(SourceSpan extra, string distribution, string usage) => At(
        extra,
        $"{distribution} has too many arguments",
        distribution is "categorical" or "empirical"
            ? Remedies.PickValue
            : $"Write {usage}. An array of n draws is x[1..n] ~ {distribution}(...).");

    public static ModelException InputDrawn(NameSyntax name) => At(
        name.Span,
        $"'{name.Span.Brief}' is an input and cannot be assigned or drawn",
        $"To condition on it, write observe {name.Span.Brief} ~ ...");

    public static ModelException FunctionAsDistribution(NameSyntax name) =>
        At(name.Span, $"'{name.Span.Brief}' is a function, not a distribution", "Assign its value with =.");

    public static ModelException ArgumentCount(CallSyntax call, int least, int? most, string? remedy)
    {
        var wanted = most switch
        {
            null => $"at least {least}",
            _ when most == least => $"{least}",
            _ => $"{least} or {most}",
        };
        var message = $"{call.Callee.Span.Brief} takes {wanted} argument{(most == 1 ? "" : "s")}, not {call.Arguments.Count}";
        return At(call.Span, message, remedy);
    }

    public static ModelException ArgumentsDoNotFit(SourceSpan span, string problem, string usage) => At(span, problem, $"Write {usage}.");

    public static ModelException LabelOnBuiltin(NameSyntax label, NameSyntax callee) =>
        At(label.Span, $"the arguments of {callee.Name} have no names", "Give them in order.");

    public static ModelException NoOutputs(SourceText source) =>
        At(new SourceSpan(source, 0, 0), "the model reports nothing", "Name a result: output name = value.");

    public static ModelException UnknownInput(string name, IReadOnlyCollection<string> inputs) => Unknown(
        FaultCode.Input,
        "input",
        name,
        inputs,
        name.Split('[') is [var array, _, ..] && inputs.Contains(array)
            ? $"An array is given or searched as a whole. To vary one element, make it an input: input a = 1; input {array} = [a, 2]."
            : null);

    public static ModelException UnknownOutput(string name, IReadOnlyCollection<string> outputs) =>
        Unknown(FaultCode.Name, "output", name, outputs);

    public static ModelException MissingInput(NameSyntax name) => Mistake.At(
        FaultCode.Input,
        name.Span,
        $"the input '{name.Span.Brief}' has no value",
        $"Give one with {Phrase.Option("set", $"{name.Span.Brief}=VALUE")}, {Phrase.Option("data", "FILE")} for a column of that name, "
            + $"{Phrase.Option("data", $"{name.Span.Brief}=FILE")} for a matrix, or a default in the model.");

    private static ModelException Unknown(
        FaultCode code, string role, string name, IReadOnlyCollection<string> known, string? remedy = null) =>
        Mistake.Of(
            code,
            $"the model has no {role} '{new SourceSpan(new SourceText("", name), 0, name.Length).Brief}'",
            remedy ?? Spelling.Suggest(name, known)
                ?? (known.Count == 0 ? $"It has no {role}s." : $"Its {role}s are: {string.Join(", ", known.Take(20))}."));

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.Name, span, cause, remedy);
}
