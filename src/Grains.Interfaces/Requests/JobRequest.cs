namespace Ulam;

/// <summary>A model, its inputs and what to do with them.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-request")]
public sealed record JobRequest
{
    /// <summary>The file name that messages show.</summary>
    [Id(0)]
    public string ModelName { get; init; } = "model.ulam";

    /// <summary>The model, in the Ulam language.</summary>
    [Id(1)]
    public required string ModelText { get; init; }

    /// <summary>Values for the model's inputs. A name that it does not declare is an error.</summary>
    [Id(2)]
    public IReadOnlyDictionary<string, InputValue> Inputs { get; init; } = new Dictionary<string, InputValue>();

    /// <summary>The method and its options.</summary>
    [Id(3)]
    public MethodRequest Method { get; init; } = new SimulationRequest();

    /// <summary>Picks the random numbers.</summary>
    [Id(4)]
    public ulong Seed { get; init; } = 1;

    /// <summary>The level of every interval, strictly between 0 and 1.</summary>
    [Id(5)]
    public double Confidence { get; init; } = 0.95;

    /// <summary>The loop steps that one sample may take.</summary>
    [Id(6)]
    public long MaxSteps { get; init; } = 100_000_000;

    /// <summary>The source of the random numbers.</summary>
    [Id(7)]
    public RandomGenerator Generator { get; init; }

    /// <summary>
    /// The texts that <c>use</c> names: a file under its path from the model's folder (<c>lib/rates.ulam</c>), and a module under its
    /// name. A module that is left out is the silo's own.
    /// </summary>
    [Id(40)]
    public IReadOnlyDictionary<string, string>? Files { get; init; }

    /// <summary>The W3C <c>traceparent</c> of the span that the job's spans belong to, as <c>Activity.Current?.Id</c> gives it.</summary>
    [Id(60)]
    public string? TraceParent { get; init; }

    /// <summary>The arguments of the command that made the request, for its report. They have no effect on the job.</summary>
    [Id(61)]
    public IReadOnlyList<string>? Command { get; init; }

    /// <summary>For each input that numbers groups, the words that 1, 2, ... stand for. They only pass on to the result.</summary>
    [Id(62)]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Labels { get; init; }
}
