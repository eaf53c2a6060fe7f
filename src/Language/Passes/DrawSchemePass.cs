using Ulam.Language.Binding;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Language.Passes;

/// <summary>Writes a job's <see cref="DrawScheme"/> into a model as ordinary statements, in place of the draws that it changes.</summary>
internal sealed class DrawSchemePass : ModelPass
{
    private readonly DrawScheme scheme;
    private readonly Emitter emitter;
    private readonly CoordinateWriter coordinates;
    private readonly List<int> brownianSteps = [];

    public DrawSchemePass(Model source, DrawScheme scheme, CancellationToken cancellation)
        : base(source)
    {
        this.scheme = scheme;
        emitter = new Emitter(new Budget(cancellation), source.Variables);
        emitter.Budget.Hold(source.Start, source.FixedNumbers);
        var writer = new SchemeWriter(emitter, source.LogWeight);
        coordinates = new CoordinateWriter(writer, scheme);
        Statement[] body =
        [
            .. emitter.Collect(() => coordinates.Begin(source.Start)),
            .. RewriteBlock(source.Body),
            .. emitter.Collect(() => coordinates.End(source.Start)),
        ];
        var model = source with
        {
            LogWeight = writer.LogWeight,
            Scheme = coordinates.Variables,
            BrownianSteps = brownianSteps,
            FixedNumbers = emitter.Budget.FixedNumbers,
        };
        Model = model.WithBody(model.LogWeight is null ? body : [new Assign(model.LogWeight, new Constant(0)), .. body], model.SideResults);
    }

    protected override Statement[] Rewrite(Statement statement) => statement switch
    {
        // The scheme may weigh before the model's first statement, so the weight's start moves to the front.
        Assign start and not Weigh when start.Target == Source.LogWeight => [],
        IDraw { Law.Distribution: Brownian } draw =>
            [new ComposedDraw(draw.Target, draw.Law, RewriteBlock(Redraw(draw, () => Path(draw.Law))))],
        IDraw { Law.Distribution: UnivariateDistribution family } draw when scheme.Inverts =>
            [new ComposedDraw(draw.Target, draw.Law, Redraw(draw, () => Invert(draw, family)))],
        _ => base.Rewrite(statement),
    };

    private Statement[] Redraw(IDraw draw, Func<Formula> formula)
    {
        emitter.Call = draw.Law.Span.Caller;
        emitter.Budget.Release(Statement.Flatten([(Statement)draw]).OfType<Draw>().Sum(replaced => (long)replaced.Sampler.TableSize));
        var lowering = new FormulaLowering(emitter, draw.Law);
        var body = emitter.Collect(() => emitter.Assign(draw.Target, lowering.Lower(formula(), draw.Target.Shape)));
        emitter.Call = null;
        return body;
    }

    private Formula Invert(IDraw draw, UnivariateDistribution family)
    {
        var law = draw.Law;
        var (uniform, score) = coordinates.Next(law.Span, draw.Target.Shape);
        if (score is null && law.Interval is null && family.CreateSampler(law.ArgumentFormulas) is InversionSampler sampler)
        {
            return sampler.Transform(uniform, law.ArgumentFormulas);
        }

        var tails = score is null ? Tails.OfUniform(uniform) : Tails.OfNormalScore(score);
        Expression[] settings = [.. law.Arguments, .. law.Interval is var (first, last, _) ? new[] { first, last } : []];
        if (!family.IsInvertedBySearch || family.IsDiscrete || !settings.All(setting => setting is Constant { Number: not null }))
        {
            return law.Formulas.Invert(tails);
        }

        var key = $"{family.Name} {string.Join(' ', settings.Select(setting => Mistake.Number(((Constant)setting).Number!.Value)))}";
        var table = scheme.Tables.GetOrAdd(key, _ => new ChebyshevTable(law.Formulas.AtScore));
        var (lower, upper) = law.Formulas.Support;
        return Notation.Clamp(Formula.Apply(table, tails.NormalScore), lower, upper);
    }

    /// <summary>Where a finer model has twice the steps, its increments are drawn and added in pairs.</summary>
    private Formula Path(Law law)
    {
        var steps = law.Shape.Size;
        var drawn = scheme.FineSteps.ElementAtOrDefault(brownianSteps.Count) == 2 * steps ? 2 * steps : steps;
        brownianSteps.Add(steps);
        var normals = Normal.Standard(Shape.Vector(drawn));
        if (scheme.Inverts)
        {
            var bridge = new BrownianBridge(drawn);
            emitter.Budget.Hold(law.Span, bridge.Size);
            normals = new ArrayApplication(bridge, normals);
        }

        var seconds = new Numbering(law.Shape) * 2;
        var sums = drawn == steps ? normals : new Selection(normals, seconds - 1) + new Selection(normals, seconds);
        return sums * Notation.Sqrt(law.ArgumentFormulas[1] / drawn);
    }
}
