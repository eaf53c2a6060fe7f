using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Tracing;
using Ulam.Language.Diagnostics;
using Ulam.Numerics;
using Ulam.Numerics.Generators;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Finds possible points: uniform on (-2, 2) in continuous coordinates and from the prior in discrete ones, further out, or from the
/// prior in all.
/// </summary>
internal sealed class Starter(Machine machine, SamplerPlan plan, IReadOnlyDictionary<string, Tensor> given)
{
    private const int Points = 100;
    private const int MostTries = 1000;

    /// <summary>Refuses values that fit no parameter.</summary>
    public static void Check(IReadOnlyList<ModelParameter> parameters, IReadOnlyDictionary<string, Tensor> given)
    {
        foreach (var (name, value) in given.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            var prior = parameters.FirstOrDefault(parameter => parameter.Draw.Prior.Name == name)?.Draw.Prior;
            if (prior is not null && !value.Shape.IsScalar && value.Shape != prior.Whole)
            {
                throw InferenceMistakes.BadStart($"'{name}' as {value.Shape}, but it is {prior.Whole}");
            }
        }

        if (given.Count > 0 && !parameters.Any(parameter => given.ContainsKey(parameter.Draw.Prior.Name)))
        {
            var names = parameters.Select(parameter => parameter.Draw.Prior.Name).Distinct().Take(10);
            throw InferenceMistakes.BadStart($"none of the parameters ({string.Join(", ", names)})");
        }
    }

    /// <summary>Points of all three kinds in turn, for as long as they are wanted and can be found.</summary>
    /// <exception cref="ModelException">No point is possible.</exception>
    public IEnumerable<double[]> Disperse(UniformStream stream)
    {
        const int LeastFound = 8;
        var (gradient, found) = (new double[plan.Joint.Length], 0);
        for (var attempt = 0; attempt < MostTries; attempt++)
        {
            if (IsPossible(stream, attempt, gradient))
            {
                found++;
                yield return machine.Position.ToArray();
            }
        }

        for (; found < LeastFound && Start(stream) is var obstacle && (obstacle is null || found == 0); found++)
        {
            yield return obstacle is null ? machine.Position.ToArray() : throw new ModelException(obstacle, isFault: true);
        }
    }

    /// <summary>
    /// Sets the machine's position to the best of 100 points, or says why none is possible. That leads all chains to one mode, so it is
    /// only for where the user has picked the mode, or a single chain is run.
    /// </summary>
    public Diagnostic? Start(UniformStream stream)
    {
        var (best, gradient) = (new double[machine.Position.Length], new double[plan.Joint.Length]);
        var (highest, found) = (double.NegativeInfinity, 0);
        Obstacle? furthest = null;
        for (var attempt = 0; attempt < MostTries && found < Points; attempt++)
        {
            // Data can put the possible points far out, so after a vain search every other point is from the prior, and the rest spread.
            var isWide = attempt >= Points && found * 10 < attempt;
            var obstacle = Propose(stream, radius: isWide ? 4 << (attempt / 2 % 4) : 2, fromPrior: isWide && attempt % 2 == 0);
            var log = obstacle is null ? machine.LogDensity() : double.NegativeInfinity;
            if (log > highest && HasGradient(gradient))
            {
                machine.Position.CopyTo(best);
                highest = log;
            }

            found += log <= highest && log > double.NegativeInfinity ? 1 : 0;
            if (found == 0 && (obstacle ?? (log > double.NegativeInfinity ? NoGradient(gradient) : Obstacle.Find(machine))) is { } cause)
            {
                furthest = furthest is null || cause.Progress > furthest.Progress ? cause : furthest;
            }
        }

        best.CopyTo(machine.Position);
        if (found > 0 || (given.Count == 0 && TryRepair(stream, gradient)))
        {
            return null;
        }

        Phrase advice = $"Check the data and the priors' ranges against this statement, or give a start with {Option("init")}.";
        return new Diagnostic(
            FaultCode.Impossible,
            furthest?.Span.Locate(),
            $"none of {MostTries:N0} starting points is possible: {furthest?.Cause ?? "the log density overflows"}",
            furthest?.Remedy ?? advice)
        {
            Fraction = furthest?.Fraction,
        };
    }

    private bool IsPossible(UniformStream stream, int attempt, double[] gradient)
    {
        var isNear = attempt % 3 == 0;
        try
        {
            var radius = isNear ? 2 : 4 << (attempt / 3 % 3);
            return Propose(stream, radius, fromPrior: !isNear && attempt % 6 != 5) is null
                && machine.LogDensity() > double.NegativeInfinity && HasGradient(gradient);
        }
        catch (OverrunException) when (!isNear)
        {
            // A vague prior can ask for loops that the posterior never needs.
            return false;
        }
    }

    private bool TryRepair(UniformStream stream, double[] gradient)
    {
        bool IsRepairedBy(Func<bool> repair) => Propose(stream, radius: 2, fromPrior: false) is null && repair()
            && machine.LogDensity() > double.NegativeInfinity && HasGradient(gradient);
        return IsRepairedBy(() => Repair.Try(machine, stream))
            || IsRepairedBy(() => Repair.MeetEquations(machine, plan.Whole, stream) && Repair.Try(machine, stream));
    }

    private bool HasGradient(double[] gradient) =>
        !plan.NeedsGradient || machine.Differentiate(plan.Joint, gradient) > double.NegativeInfinity;

    private Obstacle NoGradient(double[] gradient)
    {
        var coordinate = plan.Joint[Math.Max(Array.FindIndex(gradient, slope => !double.IsFinite(slope)), 0)];
        var draw = machine.Program.Graph.Sites[coordinate].Parameter.Draw;
        return new Obstacle(
            Obstacle.PastAllNodes,
            draw.Law.Span,
            $"the log density has no finite derivative by '{draw.Prior.Name}'",
            $"{Option("sampler", "slice")} needs none.");
    }

    private Obstacle? Propose(UniformStream stream, double radius, bool fromPrior)
    {
        var (program, done) = (machine.Program, 0);
        foreach (var parameter in program.Graph.Parameters)
        {
            foreach (ref var coordinate in machine.Position.Slice(parameter.Input.Address, parameter.IsDiscrete ? 0 : parameter.Input.Size))
            {
                coordinate = radius * ((2 * stream.Next()) - 1);
            }

            var (start, isDrawn) = (given.GetValueOrDefault(parameter.Draw.Prior.Name), parameter.Draw.Law.Distribution.IsProper);
            if (start is null && !parameter.IsDiscrete && !(fromPrior && isDrawn))
            {
                continue;
            }

            var pending = done..program.NodesBefore(parameter);
            done = pending.End.Value;
            if (machine.Run(program.InstructionsOf(pending)) is double.NegativeInfinity)
            {
                return null;
            }

            if ((start is null ? Priors.Draw(machine, parameter, stream) : PartOf(start, parameter)) is { } values)
            {
                Priors.Place(machine, parameter, values);
            }

            if (start is not null
                && machine.Position.Slice(parameter.Input.Address, parameter.Input.Size).ToArray().Any(u => !double.IsFinite(u)))
            {
                Phrase cause = $"{Option("init")} puts '{parameter.Draw.Prior.Name}' on or past a bound of its support";
                return new Obstacle(done, parameter.Draw.Law.Span, cause, "Give a value inside it.");
            }
        }

        return null;
    }

    private static double[] PartOf(Tensor start, ModelParameter parameter) =>
    [
        .. Enumerable.Range(0, parameter.Size).Select(parameter.PlaceOf)
            .Select(place => start.Elements[Math.Clamp(place, 0, start.Elements.Length - 1)]),
    ];
}
