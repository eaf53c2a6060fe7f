using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Language.Semantics;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tilting;

/// <summary>One of the means behind an estimate: that of a value, or with null of the number 1, where a condition holds.</summary>
internal sealed record Integrand(Variable? Value, Variable? Condition, int Element);

/// <summary>A model as a function of the normal scores of its draws, which a search evaluates a batch at a time.</summary>
internal sealed class ScoreSpace : IDisposable
{
    public const int Batch = ScoreTable.Rows;

    /// <summary>A search ends after so many points, or so many scores.</summary>
    private const long MostPoints = 6_000_000, MostScores = 1_500_000_000;

    /// <summary>A power of two.</summary>
    private const int NoiseLength = 1 << 16;

    private readonly ScoreTable table;
    private readonly ProbedModel probed;
    private readonly Pass pass;
    private readonly CancellationToken cancellation;
    private readonly double[] sizes = new double[Batch];

    /// <summary>Standard normals, of which any window serves as a random point. Drawing each anew would cost more than the model.</summary>
    private readonly double[] noise;
    private readonly long firstSubstream;
    private long points;

    /// <param name="probed">Bound with the table as its given scores.</param>
    /// <param name="table">That table.</param>
    /// <param name="generator">The job's.</param>
    /// <param name="firstSubstream">A multiple of the batch. It reads from there on.</param>
    /// <param name="cancellation">Seen at every batch.</param>
    public ScoreSpace(ProbedModel probed, ScoreTable table, Generator generator, long firstSubstream, CancellationToken cancellation)
    {
        (this.probed, this.table, this.firstSubstream, this.cancellation) = (probed, table, firstSubstream + Batch, cancellation);
        Random = generator.Substream(firstSubstream);
        noise = new double[NoiseLength + table.Dimensions];
        for (var i = 0; i < noise.Length; i++)
        {
            noise[i] = Maths.InverseNormal(Random.Next());
        }

        pass = new Pass(probed.Model, generator, Batch, probed.Results);
    }

    public int Dimensions => table.Dimensions;

    public Model Model => probed.Model;

    public Variation OwnVariation => probed.OwnVariation;

    public IReadOnlyList<Probe> Probes => probed.Probes;

    public UniformStream Random { get; }

    public bool IsExhausted => points > MostPoints || points * Dimensions > MostScores;

    /// <summary>How many samples of the last batch had a fault, or did not end.</summary>
    public int Faults => pass[probed.HasEnded].AsSpan().Count(0);

    /// <summary>The scores of one point of the next batch, or of the last.</summary>
    public Span<double> this[int point] => table.Row(point);

    /// <summary>Names a random point for <see cref="Noise"/>.</summary>
    public int PickNoise() => (int)(Random.Next() * NoiseLength);

    public ReadOnlySpan<double> Noise(int picked) => noise.AsSpan(picked, Dimensions);

    public void Evaluate()
    {
        if (pass.Run(firstSubstream + points, Batch, cancellation) is not null)
        {
            // Only the job's own limit on steps is left to fail.
            Array.Clear(pass[probed.HasEnded]);
        }

        points += Batch;
    }

    /// <summary>The size of the integrand at each point of the last batch, with the model's own weights; 0 at a fault.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<double> SizesOf(Integrand integrand)
    {
        pass.Weigh(integrand.Value, integrand.Condition, integrand.Element, isWeighted: true, sizes);
        var hasEnded = pass[probed.HasEnded];
        for (var i = 0; i < sizes.Length; i++)
        {
            sizes[i] = hasEnded[i] != 0 && double.IsFinite(sizes[i]) ? Math.Abs(sizes[i]) : 0;
        }

        return sizes;
    }

    /// <summary>How many of the dimensions a point of the last batch used.</summary>
    public int UsedBy(int point) => (int)Math.Clamp(pass[Model.Scheme!.Dimensions][point], 0, Dimensions);

    /// <summary>One element of a probe's variable in the last batch; NaN at a fault.</summary>
    public void ReadProbe(Variable variable, int element, Span<double> values)
    {
        double[] all = pass[variable, element], hasEnded = pass[probed.HasEnded];
        for (var i = 0; i < Batch; i++)
        {
            values[i] = hasEnded[i] != 0 ? all[i] : double.NaN;
        }
    }

    public void Dispose() => pass.Dispose();
}
