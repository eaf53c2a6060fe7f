using Ulam.Engine.Simulation;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Reduction;

/// <summary>Tunes a job on samples of its own, which stay out of the estimate. It is one unit of work.</summary>
internal sealed class Pilot(ExperimentBinder binder, Generator generator, CancellationToken cancellation)
{
    public const int Chunk = SampleTree.LeafSize;

    /// <summary>The family of substreams that pilots read.</summary>
    private const long Family = 63L << SchemeVariables.NumberBits;

    private const int SamplesPerStratum = 64;

    /// <summary>What every stratum gets, so that one which the pilot took for quiet has no huge weights.</summary>
    private const int LeastPairs = 2;

    private int rounds;

    public static int ColumnOf(Model model, string output)
    {
        var names = OutputColumn.Of(model).Select(column => column.Name).ToArray();
        var column = Array.IndexOf(names, output.Replace(" ", ""));
        var mend = Spelling.Suggest(output, names) ?? $"There are: {string.Join(", ", names.Take(20))}.";
        ReductionOptions.Require(column >= 0, "--tilt names no output, or no single element of one", mend);
        return column;
    }

    /// <exception cref="ModelException">A sample has a fault.</exception>
    public Tuning Tune()
    {
        var (options, tuning) = (binder.Reduction, Tuning.Neutral(binder.Reduction));
        var shift = options.Tilt is null ? null : new TiltFitter(this, options.Tilt, options.Design == Design.Stratified).Fit();
        return new Tuning(shift, options.Allocates ? Allocate(shift, options) : tuning.StratumOfPair);
    }

    public Pass Open(double[]? shift, Strata? strata, string? watched)
    {
        var model = binder.BindPilot(shift, strata, watched, cancellation);
        rounds++;
        return new Pass(
            model, generator, Chunk, watched is null ? [] : [model.Scheme!.Dimensions, model.Scheme.Scores, model.Scheme.Level]);
    }

    /// <summary>Runs the samples of the pass last opened, the same ones each time, and visits each chunk with its offset.</summary>
    public void Run(Pass pass, int samples, Action<int> visit)
    {
        for (var offset = 0; offset < samples; offset += Chunk)
        {
            if (pass.Run(First + offset, Chunk, cancellation) is { Fault: var fault })
            {
                throw new ModelException(
                    new Diagnostic(fault.Locate(), $"{fault.Message} (a sample of the pilot)", fault.Mend), isFault: true);
            }

            visit(offset);
        }
    }

    private long First => Family + ((long)rounds << 32);

    /// <summary>
    /// Neyman's allocation, in proportion to each stratum's standard deviation: the tilted output's, or all outputs' alike.
    /// </summary>
    private int[] Allocate(double[]? shift, ReductionOptions options)
    {
        var strata = options.Strata;
        using var pass = Open(shift, new Strata(strata, [.. Enumerable.Range(0, strata)]), watched: null);
        var columns = OutputColumn.Of(pass.Model);
        columns = options.Tilt is null ? [.. columns.Take(100)] : [columns[ColumnOf(pass.Model, options.Tilt)]];
        var (spreads, values) = (Array.ConvertAll(columns, _ => new double[strata]), new double[Chunk]);
        Run(pass, Math.Max(SamplesPerStratum * strata, 16_384), offset =>
        {
            foreach (var ((output, element, _), spread) in columns.Zip(spreads))
            {
                pass.Weigh(output.Value, output.Condition, element, isWeighted: true, values);
                for (var i = 0; i < Chunk; i += 2)
                {
                    var stratum = (long)SchemeVariables.NumberOf(First + offset + i) / 2 % strata;
                    spread[stratum] = Hypotenuse(spread[stratum], values[i] - values[i + 1]);
                }
            }
        });
        var totals = Array.ConvertAll(spreads, spread => Math.Max(spread.Sum(), double.Epsilon));
        var needs = Enumerable.Range(0, strata)
            .Select(k => 1e-9 + spreads.Zip(totals, (spread, total) => spread[k] / total).Sum())
            .ToArray();
        List<int> cycle = [];
        var (sum, reached) = (needs.Sum(), 0.0);
        for (var stratum = 0; stratum < strata; stratum++)
        {
            var share = double.IsFinite(sum) ? (reached += needs[stratum]) / sum : (stratum + 1.0) / strata;
            var pairs = (int)Math.Round(share * (Tuning.PairsPerStratum - LeastPairs) * strata) + (LeastPairs * (stratum + 1));
            cycle.AddRange(Enumerable.Repeat(stratum, pairs - cycle.Count));
        }

        return [.. cycle];
    }

    /// <summary>Without the squares, which underflow for the weights of a very rare event.</summary>
    public static double Hypotenuse(double a, double b) =>
        Math.Max(a, Math.Abs(b)) is > 0 and var larger ? larger * Math.Sqrt((a / larger * (a / larger)) + (b / larger * (b / larger))) : 0;
}
