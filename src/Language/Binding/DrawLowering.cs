using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Formulas;

namespace Ulam.Language.Binding;

/// <summary>Turns a draw into a call of its law's sampler, or else into simpler draws.</summary>
internal static class DrawLowering
{
    /// <summary>A longer array is drawn element by element, so that the draws it is made from need no arrays of their own.</summary>
    private const int LongestComposed = 10_000;

    /// <summary>Emits one <see cref="IDraw"/>; for a vector law and a matrix, a loop that has one for each row.</summary>
    public static void Emit(Emitter emitter, Variable target, Law law)
    {
        if (law.FitsRowsOf(target.Shape))
        {
            new FormulaLowering(emitter, law).ForEachRow(target.Shape, (_, positions) =>
            {
                var row = emitter.NewVariable(law.Span, law.Shape);
                Emit(emitter, row, law);
                emitter.Scatter(law.Span, target, positions, new Read(row));
            });
        }
        else if (law.Interval is null && law.Distribution.CreateSampler(law.ArgumentFormulas) is { } sampler)
        {
            emitter.Budget.Hold(law.Span, sampler.TableSize);
            emitter.Emit(new Draw(target, law, sampler));
        }
        else
        {
            emitter.Emit(new ComposedDraw(target, law, emitter.Collect(() => Compose(emitter, target, law), certain: true)));
        }

        emitter.Known[target] = null;
    }

    private static void Compose(Emitter emitter, Variable target, Law law)
    {
        var lowering = new FormulaLowering(emitter, law);
        if (law.Shape.IsScalar && target.Shape.Size > LongestComposed)
        {
            lowering.ForEachRow(Shape.Matrix(target.Shape.Size, 1), (position, _) =>
                emitter.Scatter(law.Span, target, position, lowering.Lower(Sample(law, Shape.Scalar), Shape.Scalar)));
        }
        else
        {
            emitter.Assign(target, lowering.Lower(Sample(law, target.Shape), target.Shape));
        }
    }

    private static Formula Sample(Law law, Shape shape) => law switch
    {
        { Distribution.IsProper: false } => throw LawMistakes.Improper(law),
        { Interval: null } => law.Distribution.Sample(law.ArgumentFormulas, shape),
        _ => law.Formulas.Sample(shape),
    };
}
