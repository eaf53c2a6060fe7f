using System.Collections.Concurrent;
using Ulam.Language.Text;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Semantics;

/// <summary>
/// How a job wants a model's draws made. A pass writes it into the model as ordinary statements, so both executors run it as they
/// run anything. Each number that a sample draws by inversion is one dimension, counted from 1.
/// </summary>
internal sealed record DrawScheme
{
    /// <summary>Whether each draw is the quantile of one uniform, and "brownian" a bridge. The other designs need it.</summary>
    public bool Inverts { get; init; }

    /// <summary>Whether each uniform u becomes 1 - u.</summary>
    public bool Mirrors { get; init; }

    /// <summary>Gives the uniform to use from the one drawn, the sample's number and the dimension.</summary>
    public ElementFunction? Points { get; init; }

    /// <summary>Those of the first dimension or, with a tilt, of its components and the scores along their shifts.</summary>
    public Strata? Strata { get; init; }

    /// <summary>What the normal scores of the first dimensions are drawn from; the sample's weight makes up for it.</summary>
    public ScoreMixture? Tilt { get; init; }

    /// <summary>The normal scores of the first dimensions, for a search that picks them itself.</summary>
    public ScoreTable? GivenScores { get; init; }

    /// <summary>The <see cref="Model.BrownianSteps"/> of a finer model, whose paths this one is to share.</summary>
    public IReadOnlyList<int> FineSteps { get; init; } = [];

    /// <summary>Tables of slow quantiles, which the copies of a scheme share.</summary>
    public ConcurrentDictionary<string, ElementFunction> Tables { get; } = [];

    /// <summary>The same, for laws whose arguments are known only as a sample runs.</summary>
    public QuantileTables TablesByArguments { get; } = new();
}

/// <param name="Count">How many there are, all of equal probability.</param>
/// <param name="OfPair">The stratum, from 0, of each pair of samples in a cycle that repeats.</param>
internal sealed record Strata(int Count, int[] OfPair);

/// <summary>Sample i reads row i mod <see cref="Rows"/> while it runs, so one compiled model serves any points.</summary>
/// <param name="Dimensions">The length of a row.</param>
/// <param name="CoversAllDraws">Whether no sample has more dimensions. Any others are drawn as usual.</param>
internal sealed record ScoreTable(int Dimensions, bool CoversAllDraws)
{
    public const int Rows = 256;

    public double[] Values { get; } = new double[Rows * Dimensions];

    public Span<double> Row(int row) => Values.AsSpan(row * Dimensions, Dimensions);
}

/// <param name="SampleNumber">Whoever runs the model must set it first. Null if the scheme does not use it.</param>
/// <param name="Dimensions">Ends as the number of dimensions that the sample used.</param>
internal sealed record SchemeVariables(Variable? SampleNumber, Variable Dimensions)
{
    /// <summary>A sample's number is its substream's, less the bits from this one up, which set pilots and levels apart.</summary>
    public const int NumberBits = 51;

    /// <summary>Whether the scores are shifted.</summary>
    public bool Shifts { get; init; }

    public static double NumberOf(long substream) => substream & ((1L << NumberBits) - 1);
}

/// <summary>A variable with a known mean, which has its shape or is one number.</summary>
internal sealed record Control(SourceSpan Span, Variable Value, double[] Expected)
{
    public double ExpectedAt(int element) => Expected[Expected.Length == 1 ? 0 : element];
}

/// <summary>The value to stratify on, as the probability of a lower one, which is uniform if its law is the stated one.</summary>
internal sealed record Stratifier(SourceSpan Span, Variable Probability);
