using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Language.Passes;

/// <summary>Emits normal scores that are drawn from a <see cref="ScoreMixture"/>, and the weight that makes up for it.</summary>
internal sealed class TiltWriter
{
    private readonly SchemeWriter writer;
    private readonly ScoreMixture mixture;

    /// <summary>Those of the components, one after the other.</summary>
    private readonly ShiftTables tables;
    private readonly double[] scales;

    /// <summary>Under strata, the mean of the scores still to come, in multiples of the shift's direction.</summary>
    private readonly Variable lead;

    /// <summary>Where the sample's component starts in the tables.</summary>
    private readonly Variable row;

    /// <summary>The scores drawn so far, and one spare element for all later dimensions.</summary>
    private readonly Variable scores;

    public TiltWriter(SchemeWriter writer, ScoreMixture mixture, bool hasStrata)
    {
        (this.writer, this.mixture) = (writer, mixture);
        tables = ShiftTables.Join([.. mixture.Components.Select(component => ShiftTables.Of(component.Mean))]);
        scales = [.. mixture.Components.SelectMany(component => component.Mean.Select(_ => component.Scale).Append(1))];
        (lead, row, scores) = (writer.NewVariable(Shape.Scalar), writer.NewVariable(Shape.Scalar), writer.NewVariable(Shape.Vector(Width)));
        TakesStrata = hasStrata && !mixture.IsStandard;
    }

    /// <summary>Whether a sample first picks a component.</summary>
    public bool IsMixed => mixture.Components.Length > 1;

    /// <summary>Whether the strata lie across the components and along each one's shift, in place of the first draw.</summary>
    public bool TakesStrata { get; }

    private int Width => mixture.Dimensions + 1;

    /// <summary>
    /// Picks the component by a uniform. Under strata, what is left of that uniform is the sum of scores along its shift.
    /// </summary>
    public void Begin(SourceSpan span, Formula uniform)
    {
        if (IsMixed)
        {
            double[] ends = [.. mixture.Shares];
            for (var k = 1; k < ends.Length; k++)
            {
                ends[k] += ends[k - 1];
            }

            var before = writer.Lower(span, new ArrayApplication(CountBelow.OrEqual, SchemeWriter.Table(ends[..^1]), uniform));
            Formula Picked(IEnumerable<double> entries) => new Selection(SchemeWriter.Table(entries), before + 1);
            writer.Set(span, row, before * Width);
            writer.Set(span, scores, 0);
            uniform = Clamp((uniform - Picked(ends[..^1].Prepend(0))) / Picked(mixture.Shares), 1 - Lanes.BelowOne, Lanes.BelowOne);
        }

        if (TakesStrata)
        {
            writer.Set(span, lead, Formula.Apply(InverseNormalFunction.Instance, uniform));
        }
    }

    public Formula Score(SourceSpan span, Formula uniform, Formula dimension)
    {
        var place = writer.Lower(span, Min(dimension, Width));
        var entry = IsMixed ? writer.Lower(span, SchemeWriter.Of(row) + place) : place;
        Formula At(double[] entries) => new Selection(new Literal(Tensor.Vector(entries)), entry);
        var score = writer.Lower(span, Formula.Apply(InverseNormalFunction.Instance, uniform));
        if (TakesStrata)
        {
            Formula kick = writer.Lower(span, At(tables.Kick) * score), left = SchemeWriter.Of(lead);
            var mean = score.Shape.IsScalar ? left : left - (new ArrayApplication(new CumulativeSum(), kick) - kick);
            score = writer.Lower(span, (At(tables.Direction) * mean) + (At(tables.Spread) * score));
            writer.Set(span, lead, left - (kick.Shape.IsScalar ? kick : Sum(kick)));
        }

        var by = At(tables.Shift);
        if (!IsMixed)
        {
            writer.Weigh(span, -by * (score + (by / 2)));
            return score + by;
        }

        score = writer.Lower(span, (scales.All(scale => scale == 1) ? score : score * At(scales)) + by);
        writer.Scatter(span, scores, place, score);
        return score;
    }

    /// <summary>Weighs a sample that has used so many dimensions by the whole mixture's density, whichever component drew it.</summary>
    public void End(SourceSpan span, Formula dimensions)
    {
        if (!IsMixed)
        {
            return;
        }

        var (components, drawn) = (mixture.Components, SchemeWriter.Of(scores));
        writer.Scatter(span, scores, writer.Lower(span, Width), writer.Lower(span, 0));
        double[] slopes = [.. components.SelectMany(component => component.Mean.Select(mean => mean * component.Precision).Append(0))];
        var constants = Enumerable.Range(0, Width).SelectMany(
            used => components.Zip(mixture.Shares, (component, share) => component.ConstantFor(used) + Log(share).Number!.Value));
        var places = (Min(dimensions, Width - 1) * components.Length) + new Numbering(Shape.Vector(components.Length));
        var logs = new Selection(SchemeWriter.Table(constants), places)
            + new ArrayApplication(new MatrixProduct(), new Literal(new Tensor(Shape.Matrix(components.Length, Width), slopes)), drawn);
        if (components.Any(component => component.Scale != 1))
        {
            logs += SchemeWriter.Table(components.Select(component => (1 - component.Precision) / 2)) * SumOfSquares(drawn);
        }

        writer.Weigh(span, -new ArrayApplication(Reductions.LogSumExp, logs));
    }
}
