using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Language.Binding;

/// <summary>Emits the draws that a <see cref="DrawScheme"/> changes.</summary>
internal sealed class SchemeBinder(Binder binder, Emitter emitter, DrawScheme scheme)
{
    private readonly List<int> brownianSteps = [];

    public CoordinateBinder Coordinates { get; } = new(binder, emitter, scheme);

    public IReadOnlyList<int> BrownianSteps => brownianSteps;

    /// <summary>False for a draw that is made as usual, from simpler ones that come here in turn.</summary>
    public bool TryEmit(Variable target, Law law)
    {
        Func<Formula>? draw = law.Distribution switch
        {
            Brownian => () => Path(law),
            UnivariateDistribution family when scheme.Inverts => () => Invert(law, family, target.Shape),
            _ => null,
        };
        if (draw is not null)
        {
            var body = emitter.Collect(
                () => emitter.Assign(target, new FormulaLowering(binder, law).Lower(draw(), target.Shape)), certain: true);
            emitter.Emit(new ComposedDraw(target, law, body));
        }

        return draw is not null;
    }

    private Formula Invert(Law law, UnivariateDistribution family, Shape shape)
    {
        var (uniform, score) = Coordinates.Next(law.Span, shape);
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
            binder.Budget.Hold(law.Span, bridge.Size);
            normals = new ArrayApplication(bridge, normals);
        }

        var seconds = new Numbering(law.Shape) * 2;
        var sums = drawn == steps ? normals : new Selection(normals, seconds - 1) + new Selection(normals, seconds);
        return sums * Notation.Sqrt(law.ArgumentFormulas[1] / drawn);
    }
}
