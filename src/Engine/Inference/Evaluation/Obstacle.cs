using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Settings;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;
using Ulam.Numerics.Functions;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>Why a point is rejected.</summary>
/// <param name="Progress">How many of the density's nodes it gets past.</param>
/// <param name="Span">The statement that rejects it.</param>
/// <param name="Cause">In words.</param>
/// <param name="Remedy">A remedy, if there is a special one.</param>
internal sealed record Obstacle(int Progress, SourceSpan Span, Phrase Cause, Phrase? Remedy = null)
{
    /// <inheritdoc cref="Diagnostic.Fraction"/>
    public double? Fraction { get; init; }

    public const int PastAllNodes = int.MaxValue;

    private static readonly Phrase Underflow =
        $"It takes the log of 0. A product of many densities rounds to 0: add their logs instead, and sum with log_sum_exp. Otherwise "
        + $"check the data and the priors' ranges, or give a start with {Option("init")}.";

    private static readonly Phrase NotANumber =
        $"If a missing value makes the NaN, impute it, test for it with is_missing, or give {Option("missing", "drop")}. Otherwise "
        + $"check the data and the priors' ranges, or give a start with {Option("init")}.";

    /// <summary>The first check or term that rejects the machine's position.</summary>
    public static Obstacle? Find(Machine machine) =>
        Failures(machine).Select(place => At(machine, machine.Program.Graph.Nodes[place], place)).FirstOrDefault();

    /// <summary>How many elements of checks and terms reject the position. An invalid argument ends the count, and weighs more.</summary>
    public static long Count(Machine machine)
    {
        var (nodes, count) = (machine.Program.Graph.Nodes, 0L);
        foreach (var place in Failures(machine))
        {
            var node = nodes[place];
            count += Math.Max(Enumerable.Range(0, node.Operands[0].Length).Count(element => Fails(machine, node, element)), 1);
            if (node.Detail is CheckDetail check && check.Domain != Domain.True)
            {
                return count + ((long)(nodes.Length - place) << 32);
            }
        }

        return count;
    }

    /// <summary>Refuses a model with a statement that the data alone make impossible, as 0 does a lognormal observation.</summary>
    public static void RefuseCertain(Node[] nodes)
    {
        foreach (var node in nodes.Where(node => node is { Guard: null, Operands: [{ IsConstant: true }, ..] }))
        {
            var subject = node.Operands[0];
            if (node.Detail is CheckDetail { Site: null, Origin: var origin } && subject.Length > 1 && subject.Length == origin.Shape.Size)
            {
                var (shape, element) = origin.Locate(Array.IndexOf(GraphBuilder.Numbers(subject, subject.Length), 0));
                throw InferenceMistakes.Unobservable(origin.Span, shape, element);
            }
        }
    }

    /// <summary>Runs the density node by node, and gives the places of those that reject.</summary>
    private static IEnumerable<int> Failures(Machine machine)
    {
        Node? skipped = null;
        foreach (var (i, node) in machine.Program.Graph.Nodes.Index())
        {
            if (skipped is not null)
            {
                skipped = node.Operation == Operation.EndGuard && node.Guard == skipped ? null : skipped;
            }
            else if (node.Operation == Operation.Guard)
            {
                skipped = machine.Read(node.Operands[0]) == 0 ? node : null;
            }
            else if (machine.Run(machine.Program.InstructionsOf(i..(i + 1))) is double.NegativeInfinity)
            {
                yield return i;
            }
        }
    }

    private static bool Fails(Machine machine, Node node, int element) =>
        machine.Read(node.Operands[0], element) is var x && !((node.Detail as CheckDetail)?.Domain.Contains(x) ?? double.IsFinite(x));

    private static Obstacle? At(Machine machine, Node node, int progress)
    {
        var (check, subject) = (node.Detail as CheckDetail, node.Operands[0]);
        if ((check?.Origin ?? node.Detail as Origin) is not { } origin)
        {
            return null;
        }

        var element = Enumerable.Range(0, subject.Length).FirstOrDefault(e => Fails(machine, node, e));
        var (shape, place) = origin.Locate(element);
        var where = subject.Length == origin.Shape.Size && subject.Length > 1 ? $" at element {shape.Subscript(place)}" : "";
        var fault = check?.Site?.With([.. node.Operands.Skip(1).Select(shown => machine.Read(shown, element))], element);
        var cause = fault?.Cause ?? check switch
        {
            null when machine.Read(subject, element) * machine.Read(node.Operands[1]) is not double.NegativeInfinity and var log =>
                $"this statement gives a log density of {Mistake.Number(log)}{where}",
            _ => $"this statement has probability 0{where}",
        };
        var remedy = check is null && MayUnderflow(machine, subject, element) ? Underflow : null;
        return new Obstacle(progress, origin.Span, cause, double.IsNaN(machine.Read(subject, element)) ? NotANumber : remedy)
        {
            Fraction = fault?.Fraction,
        };
    }

    private static bool MayUnderflow(Machine machine, Value term, int element) =>
        term.OperandsOf(Transcendental.Log) is [var argument] && machine.Read(argument, element) == 0;
}
