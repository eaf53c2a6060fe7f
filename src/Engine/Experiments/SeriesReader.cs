using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Experiments;

/// <summary>Turns the passes of one leaf into the sums from which a quantity and its error are estimated.</summary>
internal sealed class SeriesReader
{
    private readonly Experiment experiment;
    private readonly Pass[][] passes;
    private readonly double[][] rows;
    private readonly double[][] stratumRows;
    private readonly double[] part;
    private readonly int[] order;
    private readonly int[] ends;

    public SeriesReader(Experiment experiment, Pass[][] passes)
    {
        (this.experiment, this.passes) = (experiment, passes);
        var (series, draws) = (experiment.Quantities.Select(quantity => quantity.Series).DefaultIfEmpty().Max(), experiment.LeafDraws);
        double[][] NewRows() => [.. Enumerable.Range(0, series).Select(_ => new double[draws])];
        rows = NewRows();
        stratumRows = NewRows();
        part = new double[draws];
        order = new int[draws];
        ends = new int[experiment.PostStrata + 1];
    }

    [MethodImpl(Jit.Hot)]
    public void Read(Quantity quantity, int count, SeriesSums[] strata)
    {
        for (var i = 0; i < quantity.Series; i++)
        {
            rows[i].AsSpan(0, count).Clear();
        }

        var next = quantity.IsRatio ? 0 : 1;
        foreach (var (setting, factor) in quantity.Terms)
        {
            var first = next;
            foreach (var (replica, pass) in passes[setting].Index())
            {
                var column = experiment.ColumnOf(setting, replica, quantity);
                next = Add(quantity, pass, column, factor, 1.0 / passes[setting].Length, first, count);
            }
        }

        if (strata is [var whole])
        {
            whole.Reset(rows, count);
        }
        else
        {
            ReadStrata(quantity, count, strata);
        }
    }

    /// <summary>Adds one pass's share to the series from <paramref name="next"/> on, and gives the first of the next setting's.</summary>
    [MethodImpl(Jit.Hot)]
    private int Add(Quantity quantity, Pass pass, OutputColumn column, double factor, double share, int next, int count)
    {
        var (output, element, _) = column;
        void AddTo(int series, Variable? value, Variable? condition, int at, double multiple)
        {
            pass.Weigh(value, condition, at, quantity.IsWeighted, part.AsSpan(0, count));
            Vectors.AddScaled(rows[series].AsSpan(0, count), multiple, part);
        }

        if (quantity.IsRatio)
        {
            AddTo(next, output.Value, output.Condition, element, share);
            AddTo(next + 1, output.Denominator, output.Condition, element, share);
            return next + 2;
        }

        AddTo(0, output.Value, null, element, factor * share);
        foreach (var control in quantity.IsExact ? [] : pass.Model.Controls)
        {
            for (var at = 0; at < control.Value.Shape.Size; at++, next++)
            {
                AddTo(next, control.Value, null, at, share);
                Vectors.Shift(rows[next].AsSpan(0, count), -share * control.ExpectedAt(at));
            }
        }

        return next;
    }

    /// <summary>A counting sort by stratum.</summary>
    [MethodImpl(Jit.Hot)]
    private void ReadStrata(Quantity quantity, int count, SeriesSums[] strata)
    {
        var pass = passes[quantity.Terms[0].Setting][0];
        var probabilities = pass[pass.Model.Stratifier!.Probability];
        int StratumOf(int sample) => Math.Clamp((int)(probabilities[sample] * strata.Length), 0, strata.Length - 1);
        Array.Clear(ends);
        for (var sample = 0; sample < count; sample++)
        {
            ends[StratumOf(sample) + 1]++;
        }

        for (var stratum = 1; stratum < ends.Length; stratum++)
        {
            ends[stratum] += ends[stratum - 1];
        }

        for (var sample = 0; sample < count; sample++)
        {
            order[ends[StratumOf(sample)]++] = sample;
        }

        for (int stratum = 0, start = 0; stratum < strata.Length; start = ends[stratum++])
        {
            for (var i = 0; i < quantity.Series; i++)
            {
                for (var k = start; k < ends[stratum]; k++)
                {
                    stratumRows[i][k - start] = rows[i][order[k]];
                }
            }

            strata[stratum].Reset(stratumRows, ends[stratum] - start);
        }
    }
}
