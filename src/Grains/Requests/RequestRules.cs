using Ulam.Grains.Kinds;
using Ulam.Grains.Options;

namespace Ulam.Grains.Requests;

/// <summary>What a silo checks of every request, since any program may be its client. The compiler checks the model itself.</summary>
internal static class RequestRules
{
    public const int MaxModelCharacters = Language.Diagnostics.Limits.Characters;

    private const int MaxNameCharacters = OptionTypes.MaxNameCharacters;
    private const int MaxCommandCharacters = 4_000_000;

    /// <exception cref="JobRefusedException">The request breaks a rule.</exception>
    public static void Check(JobRequest? request)
    {
        if (request is not { ModelName: not null, ModelText: not null, Inputs: not null, Method: not null })
        {
            throw new JobRefusedException("a job needs a model name, a model text, inputs and a method");
        }

        Refuse.Unless(request.ModelName.Length <= MaxNameCharacters, $"the model's name is longer than {MaxNameCharacters:N0} characters");
        Refuse.Unless(request.ModelText.Length <= MaxModelCharacters, $"the model is longer than {MaxModelCharacters:N0} characters");
        foreach (var option in CommonOptions.All)
        {
            option.Check(request);
        }

        CheckFiles(request);
        Refuse.Unless(request.TraceParent is not { Length: > MaxNameCharacters }, "the trace parent is too long to be one");
        Refuse.Unless(
            request.Command is null || (request.Command.All(word => word is not null) && LengthOf(request.Command) <= MaxCommandCharacters),
            $"the command that is noted with the job lacks a word, or is longer than {MaxCommandCharacters:N0} characters");
        InputRules.Check(request.Inputs);
        InputRules.CheckLabels(request);
        Check(request.Method);
    }

    public static void Check(MethodRequest method)
    {
        Refuse.Unless(
            OptionTypes.Duration.OrNone().IsValid(method.TimeLimit),
            $"the time limit is {method.TimeLimit}, but must be {OptionTypes.Duration.Expected}");
        method.Kind().Check(method);
    }

    /// <summary>About how many bytes the request takes in the store, where its labels stand in the result too.</summary>
    public static long SizeOf(JobRequest request) =>
        TextLength(request) + LengthOf(request.Command) + (2 * InputRules.LengthOfLabels(request.Labels))
        + request.Inputs.Sum(input => input.Key.Length + (8L * input.Value.Elements.Length));

    private static long TextLength(JobRequest request) =>
        request.ModelText.Length + (request.Files?.Values.Sum(text => (long)text.Length) ?? 0);

    private static void CheckFiles(JobRequest request)
    {
        const int MaxFiles = Language.Diagnostics.Limits.UsedFiles;
        Refuse.Unless(
            request.Files is not { } files
                || (files.Count <= MaxFiles && files.All(file => file is { Key.Length: <= MaxNameCharacters, Value: not null })),
            $"a job may use up to {MaxFiles} files, each with a text and a name of at most {MaxNameCharacters:N0} characters");
        Refuse.Unless(
            TextLength(request) <= MaxModelCharacters, $"the model and its files are longer than {MaxModelCharacters:N0} characters");
    }

    private static long LengthOf(IEnumerable<string>? words) => words?.Sum(word => word.Length + 1L) ?? 0;
}
