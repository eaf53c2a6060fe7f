using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Language.Passes;

/// <summary>Emits the uniform, or the normal score, of each dimension of a sample under a <see cref="DrawScheme"/>.</summary>
internal sealed class CoordinateWriter
{
    private readonly SchemeWriter writer;
    private readonly DrawScheme scheme;
    private readonly TiltWriter? tilt;

    /// <summary>The stratified uniform.</summary>
    private readonly Variable lead;

    public CoordinateWriter(SchemeWriter writer, DrawScheme scheme)
    {
        (this.writer, this.scheme) = (writer, scheme);
        tilt = scheme.Tilt is null ? null : new TiltWriter(writer, scheme.Tilt, scheme.Strata is not null);
        lead = writer.NewVariable(Shape.Scalar);
        var isNumbered = scheme.Points is not null || scheme.Strata is not null || scheme.GivenScores is not null;
        Variables = new SchemeVariables(isNumbered ? writer.NewVariable(Shape.Scalar) : null, writer.NewVariable(Shape.Scalar))
        {
            Shifts = tilt is not null,
        };
    }

    public SchemeVariables Variables { get; }

    private Formula SampleNumber => SchemeWriter.Of(Variables.SampleNumber!);

    /// <summary>What precedes the model's first statement.</summary>
    public void Begin(SourceSpan span)
    {
        writer.Set(span, Variables.Dimensions, 0);
        if (scheme.Strata is { } strata)
        {
            Stratify(span, strata);
            tilt?.Begin(span, SchemeWriter.Of(lead));
        }
        else if (tilt is { IsMixed: true })
        {
            var uniform = writer.DrawUniform(span, Shape.Scalar);
            tilt.Begin(span, scheme.Points is { } points ? Formula.Apply(points, uniform, SampleNumber, 1) : uniform);
        }
    }

    /// <summary>The next dimensions, in a shape. The score takes the uniform's place, unless it is null.</summary>
    public (Formula Uniform, Formula? Score) Next(SourceSpan span, Shape shape)
    {
        var flat = shape.IsScalar ? shape : Shape.Vector(shape.Size);
        Formula Reshaped(Formula values) => shape == flat ? values : new Selection(values, new Numbering(shape));
        var uniform = scheme.GivenScores is { CoversAllDraws: true } ? 0.5 : writer.DrawUniform(span, flat);
        uniform = scheme.Mirrors ? 1 - uniform : uniform;
        if (Variables.SampleNumber is null && tilt is null)
        {
            return (Reshaped(uniform), null);
        }

        var dimension = writer.Copy(span, Variables.Dimensions) + new Numbering(flat);
        writer.Set(span, Variables.Dimensions, SchemeWriter.Of(Variables.Dimensions) + flat.Size);
        if (scheme.Points is { } points)
        {
            // The pick of a component has taken the first dimension of the points.
            uniform = Formula.Apply(points, uniform, SampleNumber, tilt is { IsMixed: true } ? dimension + 1 : dimension);
        }
        else if (scheme.Strata is not null && tilt is not { TakesStrata: true })
        {
            uniform = Choose(Equal(dimension, 1), SchemeWriter.Of(lead), uniform);
        }

        var score = scheme.GivenScores is { } given ? Given(given, uniform, dimension) : tilt?.Score(span, uniform, dimension);
        return (Reshaped(uniform), score is null ? null : Reshaped(score));
    }

    /// <summary>What follows the model's last statement.</summary>
    public void End(SourceSpan span) => tilt?.End(span, SchemeWriter.Of(Variables.Dimensions));

    private void Stratify(SourceSpan span, Strata strata)
    {
        var (count, ofPair) = strata;
        var pair = Formula.Apply(Arithmetic.Modulo, Floor(SampleNumber / 2), ofPair.Length) + 1;
        var stratum = writer.Lower(
            span, ofPair.Length == count ? pair - 1 : new Selection(SchemeWriter.Table(ofPair.Select(k => (double)k)), pair));
        writer.Set(span, lead, Min((stratum + writer.DrawUniform(span, Shape.Scalar)) / count, Lanes.BelowOne));
        if (ofPair.Length != count)
        {
            var logWeights = ofPair.CountBy(k => k)
                .OrderBy(pairs => pairs.Key)
                .Select(pairs => Log((double)ofPair.Length / count / pairs.Value));
            writer.Weigh(span, new Selection(SchemeWriter.Table(logWeights.Select(log => log.Number!.Value)), stratum + 1));
        }
    }

    private Formula Given(ScoreTable table, Formula uniform, Formula dimension)
    {
        var rowStart = Formula.Apply(Arithmetic.Modulo, SampleNumber, ScoreTable.Rows) * table.Dimensions;
        var scores = new Literal(Tensor.Vector(table.Values) with { CanChange = true });
        var score = new Selection(scores, rowStart + Min(dimension, table.Dimensions));
        return table.CoversAllDraws
            ? score
            : Choose(dimension <= table.Dimensions, score, Formula.Apply(InverseNormalFunction.Instance, uniform));
    }
}
