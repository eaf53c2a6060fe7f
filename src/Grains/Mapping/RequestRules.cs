using Ulam.Engine.Simulation;

namespace Ulam.Grains.Mapping;

/// <summary>What a silo checks of every request, since any program may be its client. The compiler checks the model itself.</summary>
internal static class RequestRules
{
    public const int MaxModelCharacters = Language.Limits.Characters;

    /// <summary>64 MB, which leaves a request within Orleans' limit of 100 MB on a message.</summary>
    public const int MaxInputValues = 8_000_000;

    public const long MaxSteps = 1_000_000_000_000_000;

    public static readonly TimeSpan MaxTimeLimit = TimeSpan.FromDays(365);

    private const int MaxQuantiles = 100;
    private const int MaxSweptInputs = 10;
    private const int MaxInputs = 10_000;
    private const int MaxNameCharacters = 1_000;
    private const int MaxCommandCharacters = 4_000_000;

    /// <exception cref="JobRefusedException">The request breaks a rule.</exception>
    public static void Check(JobRequest? request)
    {
        if (request is not { ModelName: not null, ModelText: not null, Inputs: not null, Method: not null })
        {
            throw new JobRefusedException("a job needs a model name, a model text, inputs and a method");
        }

        Require(request.ModelName.Length <= MaxNameCharacters, $"the model's name is longer than {MaxNameCharacters:N0} characters");
        Require(request.ModelText.Length <= MaxModelCharacters, $"the model is longer than {MaxModelCharacters:N0} characters");
        Require(request.Confidence is > 0 and < 1, $"the confidence is {request.Confidence}, but must lie between 0 and 1");
        Require(request.MaxSteps is > 0 and <= MaxSteps, $"the step limit is {request.MaxSteps}, but must be from 1 to 1e15");
        Require(Enum.IsDefined(request.Generator), $"there is no generator number {request.Generator}");
        CheckFiles(request);
        Require(request.TraceParent is not { Length: > MaxNameCharacters }, "the trace parent is too long to be one");
        Require(
            request.Command is null || (request.Command.All(word => word is not null) && LengthOf(request.Command) <= MaxCommandCharacters),
            $"the command that is noted with the job lacks a word, or is longer than {MaxCommandCharacters:N0} characters");
        CheckInputs(request.Inputs);
        Check(request.Method);
    }

    public static void Check(MethodRequest method)
    {
        Require(
            method.TimeLimit is not { } limit || (limit > TimeSpan.Zero && limit <= MaxTimeLimit),
            $"the time limit is {method.TimeLimit}, but must be positive and at most {MaxTimeLimit.Days} days");
        (method as BootstrapRequest)?.Check();
        (method as OptimizationRequest)?.Check();
        (method as InferenceRequest)?.Check();
        if (method is SimulationRequest simulation)
        {
            CheckSamples(simulation.Samples);
            Require(
                simulation.Precision is null or (> 0 and < double.PositiveInfinity),
                $"the precision is {simulation.Precision}, but must be a positive number");
            Require(
                simulation.Quantiles is { Count: <= MaxQuantiles } && simulation.Quantiles.All(p => p is > 0 and < 1),
                $"a job may have up to {MaxQuantiles} quantiles, each strictly between 0 and 1");
            Require(Enum.IsDefined(simulation.Design), $"there is no design {simulation.Design}");
            Require(
                simulation.Sweep is { Count: <= MaxSweptInputs }
                    && simulation.Sweep.All(axis => axis is { Input: not null, Values: not null }),
                $"a sweep may have up to {MaxSweptInputs} inputs, each with a name and values");
        }
    }

    public static void CheckSamples(long samples) =>
        Require(samples is > 0 and <= SimulationOptions.MaxSamples, $"the number of samples is {samples}, but must be from 1 to 1e15");

    public static bool IsName(string? text) => text is { Length: > 0 and <= MaxNameCharacters };

    /// <summary>About how many bytes the request takes in the store.</summary>
    public static long SizeOf(JobRequest request) =>
        TextLength(request) + LengthOf(request.Command)
        + request.Inputs.Sum(input => input.Key.Length + (8L * input.Value.Elements.Length));

    private static long TextLength(JobRequest request) =>
        request.ModelText.Length + (request.Files?.Values.Sum(text => (long)text.Length) ?? 0);

    private static void CheckFiles(JobRequest request)
    {
        const int MaxFiles = Language.Limits.UsedFiles;
        Require(
            request.Files is not { } files
                || (files.Count <= MaxFiles && files.All(file => file is { Key.Length: <= MaxNameCharacters, Value: not null })),
            $"a job may use up to {MaxFiles} files, each with a text and a name of at most {MaxNameCharacters:N0} characters");
        Require(TextLength(request) <= MaxModelCharacters, $"the model and its files are longer than {MaxModelCharacters:N0} characters");
    }

    public static void CheckInputs(IReadOnlyDictionary<string, InputValue> inputs)
    {
        Require(inputs.Count <= MaxInputs, $"the job has more than {MaxInputs:N0} inputs");
        foreach (var (name, value) in inputs)
        {
            Require(name.Length <= MaxNameCharacters, $"an input's name is longer than {MaxNameCharacters:N0} characters");
            Require(value is not null && FillsItsShape(value), $"the value of input '{name}' is missing or does not fill its shape");
        }

        var values = inputs.Values.Sum(value => (long)value.Elements.Length);
        Require(values <= MaxInputValues, $"the inputs hold {values:N0} numbers, but the limit is {MaxInputValues:N0}");
    }

    private static bool FillsItsShape(InputValue value) => value.Elements.Length == value.Dimensions switch
    {
        [] => 1,
        [var length] => length,
        [>= 0 and var rows, >= 0 and var columns] => (long)rows * columns,
        _ => -1,
    };

    private static long LengthOf(IEnumerable<string>? words) => words?.Sum(word => word.Length + 1L) ?? 0;

    public static void Require(bool rule, string otherwise)
    {
        if (!rule)
        {
            throw new JobRefusedException(otherwise);
        }
    }
}
