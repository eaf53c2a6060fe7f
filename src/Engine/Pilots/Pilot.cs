using Ulam.Engine.DesignErrors;
using Ulam.Engine.Execution;
using Ulam.Engine.Experiments;
using Ulam.Engine.Tallies;
using Ulam.Engine.Tilting;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Generators;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Pilots;

/// <summary>Tunes a job on samples of its own, which stay out of the estimate. It is one unit of work.</summary>
internal sealed class Pilot(ExperimentBinder binder, Generator generator, CancellationToken cancellation)
{
    private const int Chunk = SampleTree.LeafSize;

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
        var remedy = Spelling.Suggest(output, names) ?? $"There are: {string.Join(", ", names.Take(20))}.";
        ReductionOptions.Require(column >= 0, $"{Option("tilt")} names no output, or no single element of one", remedy);
        return column;
    }

    /// <exception cref="ModelException">A sample has a fault.</exception>
    public Tuning Tune()
    {
        var (options, tuning) = (binder.Reduction, Tuning.Neutral(binder.Reduction));
        if (options.Tilt is { } output)
        {
            // The neutral tilt changes nothing, but has the samples count their draws.
            var neutral = tuning.Tilt;
            Model Bind(int point, ScoreTable? scores) =>
                binder.BindPilot(point, scores is null ? neutral : null, null, scores, cancellation);
            var (tilt, gaps) = new TiltPilot(Bind, binder.PointCount, generator, NextSubstreams, cancellation)
                .Fit(ColumnOf(Bind(0, null), output), forStrata: options.Design == Design.Stratified);
            tuning = tuning with { Tilt = tilt, Gaps = gaps };
        }

        return options.Allocates ? tuning with { StratumOfPair = Allocate(tuning.Tilt, options) } : tuning;
    }

    private long NextSubstreams()
    {
        rounds++;
        return Family + ((long)rounds << 32);
    }

    /// <summary>
    /// Neyman's allocation, in proportion to each stratum's standard deviation: the tilted output's, or all outputs' alike.
    /// </summary>
    private int[] Allocate(ScoreMixture? tilt, ReductionOptions options)
    {
        var strata = options.Strata;
        var model = binder.BindPilot(0, tilt, new Strata(strata, [.. Enumerable.Range(0, strata)]), null, cancellation);
        using var pass = new Pass(model, generator, Chunk);
        var columns = OutputColumn.Of(pass.Model);
        columns = options.Tilt is null ? [.. columns.Take(100)] : [columns[ColumnOf(pass.Model, options.Tilt)]];
        var (spreads, values) = (Array.ConvertAll(columns, _ => new double[strata]), new double[Chunk]);
        var first = NextSubstreams();
        for (var offset = 0; offset < Math.Max(SamplesPerStratum * strata, 16_384); offset += Chunk)
        {
            if (pass.Run(first + offset, Chunk, cancellation) is { Fault: var fault })
            {
                throw TiltPilot.PilotFault(fault);
            }

            foreach (var ((output, element, _), spread) in columns.Zip(spreads))
            {
                pass.Weigh(output.Value, output.Condition, element, isWeighted: true, values);
                for (var i = 0; i < Chunk; i += 2)
                {
                    var stratum = (long)SchemeVariables.NumberOf(first + offset + i) / 2 % strata;
                    spread[stratum] = ErrorFloors.Hypotenuse(spread[stratum], values[i] - values[i + 1]);
                }
            }
        }
        var totals = Array.ConvertAll(spreads, spread => Math.Max(spread.Sum(), double.Epsilon));
        var needs = Enumerable.Range(0, strata)
            .Select(k => 1e-9 + spreads.Zip(totals, (spread, total) => spread[k] / total).Sum())
            .ToArray();
        List<int> cycle = [];
        var (sum, reached) = (needs.Sum(), 0.0);
        for (var stratum = 0; stratum < strata; stratum++)
        {
            reached += needs[stratum];
            var share = double.IsFinite(sum) ? reached / sum : (stratum + 1.0) / strata;
            var pairs = (int)Math.Round(share * (Tuning.PairsPerStratum - LeastPairs) * strata) + (LeastPairs * (stratum + 1));
            cycle.AddRange(Enumerable.Repeat(stratum, pairs - cycle.Count));
        }

        return [.. cycle];
    }
}
