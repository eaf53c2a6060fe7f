using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language.Semantics;

/// <summary>A checked model with its inputs in place: every shape is known, calls are inlined, and fixed values are computed.</summary>
/// <param name="Inputs">In order of declaration.</param>
/// <param name="Body">One sample.</param>
/// <param name="Outputs">Their variables hold the reported values when the body ends.</param>
/// <param name="TopLevel">The variables that the model names outside any block.</param>
/// <param name="Variation">What depends on a draw.</param>
/// <param name="MaxSteps">The loop steps that a sample may take.</param>
/// <param name="FixedNumbers">About how many numbers its constants and tables hold.</param>
internal sealed record Model(
    IReadOnlyList<ModelInput> Inputs,
    Statement[] Body,
    IReadOnlyList<ModelOutput> Outputs,
    IReadOnlyList<(string Name, Variable Variable)> TopLevel,
    Variation Variation,
    long MaxSteps,
    long FixedNumbers)
{
    /// <summary>Holds the sample's log weight when the body ends, which may be infinite or NaN. Null if nothing weighs.</summary>
    public Variable? LogWeight { get; init; }

    /// <summary>The first "score", "observe" or "via".</summary>
    public SourceSpan? FirstWeight { get; init; }

    public SourceSpan? FirstObservation { get; init; }

    public IReadOnlyList<Match> Matches { get; init; } = [];

    /// <summary>The inputs that were given no value. The model cannot run until statements that set them are put before its body.</summary>
    public IReadOnlyDictionary<string, Variable> OpenInputs { get; init; } = new Dictionary<string, Variable>();

    /// <summary>Under a scheme, e to the log weight, which has been checked.</summary>
    public Variable? Weight { get; init; }

    public IReadOnlyList<Control> Controls { get; init; } = [];

    public Stratifier? Stratifier { get; init; }

    /// <summary>Null unless it was bound under a <see cref="DrawScheme"/>.</summary>
    public SchemeVariables? Scheme { get; init; }

    /// <summary>Under a scheme, the steps of each "brownian", in order of binding.</summary>
    public IReadOnlyList<int> BrownianSteps { get; init; } = [];
}

internal sealed record ModelInput(string Name, Tensor Value);

/// <summary>A summary of the simulated data, and its observed elements.</summary>
internal sealed record Match(SourceSpan Span, Variable Value, double[] Observed);

/// <summary>The condition of "when" and the denominator of "per" are scalars, or have the value's shape.</summary>
internal sealed record ModelOutput(string Name, Variable Value, Variable? Condition, Variable? Denominator)
{
    public Shape Shape => Value.Shape;

    public IEnumerable<Variable> Variables => new[] { Value, Condition, Denominator }.OfType<Variable>();
}
