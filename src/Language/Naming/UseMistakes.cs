using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Naming;

/// <summary>Mistakes in "use", and in calls of what it brings.</summary>
internal static class UseMistakes
{
    public static ModelException BadPath(UseSyntax use) => Mistake.At(
        FaultCode.Syntax,
        use.Target,
        $"a used file is named by a path from this file's folder that ends in .ulam, of at most {Limits.PathCharacters} characters",
        Library.Names.Contains(use.Name) ? $"A module takes no quotes: use {use.Name}" : Remedies.UseForm);

    public static ModelException UnknownModule(UseSyntax use) => At(
        use.Target,
        $"there is no module '{use.Target.Brief}'",
        Spelling.Suggest(use.Name, Library.Names)
            ?? $"There are: {string.Join(", ", Library.Names)}. A file of your own is used as use \"{use.Target.Brief}.ulam\".");

    public static ModelException NotSent(UseSyntax use, string key) =>
        At(use.Target, $"the job came without the text of '{key}'", "Give it among the request's files.");

    public static ModelException Cycle(UseSyntax use, string[] files) => At(
        use.Target,
        $"files cannot use one another in a circle: {string.Join(" uses ", files)}",
        "Move what they share to a file of its own.");

    public static ModelException TooManyFiles(UseSyntax use) =>
        Mistake.At(FaultCode.Limit, use.Target, $"the model uses more than the limit of {Limits.UsedFiles} files and modules");

    public static ModelException TooLong(UseSyntax use) => Mistake.At(
        FaultCode.Limit,
        use.Target,
        $"with this, the model and what it uses pass the limit of {Mistake.Count(Limits.Characters)} characters");

    public static ModelException Ambiguous(NameSyntax name, FunctionSyntax first, FunctionSyntax second) =>
        At(name.Span, $"'{name.Span.Brief}' is defined both at {first.Span.Locate()} and at {second.Span.Locate()}", "Rename one of them.");

    public static ModelException ForeignInput(NameSyntax name) => At(
        name.Span,
        $"'{name.Span.Brief}' is no input of the model, and only the functions of a used file count",
        "Pass it as an argument, or declare it in the model.");

    public static ModelException NotAFunction(ExpressionSyntax argument, NameSyntax parameter) =>
        At(argument.Span, $"'{parameter.Span.Brief}' must be given the name of a function of numbers and arrays, defined with fn");

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.Name, span, cause, remedy);
}
