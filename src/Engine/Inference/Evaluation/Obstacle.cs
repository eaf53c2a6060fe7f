using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>Why a point is rejected.</summary>
/// <param name="Progress">How many of the density's nodes it gets past.</param>
/// <param name="Span">The statement that rejects it.</param>
/// <param name="Cause">In words.</param>
/// <param name="Mend">A remedy, if there is a special one.</param>
internal sealed record Obstacle(int Progress, SourceSpan Span, string Cause, string? Mend = null)
{
    /// <summary>Runs the density node by node, up to the first check or term that rejects the machine's position.</summary>
    public static Obstacle? Find(Machine machine)
    {
        var nodes = machine.Program.Graph.Nodes;
        Node? skipped = null;
        foreach (var (i, node) in nodes.Index())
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
                return At(machine, node, i);
            }
        }

        return null;
    }

    private static Obstacle? At(Machine machine, Node node, int progress)
    {
        var (check, subject) = (node.Detail as CheckDetail, node.Operands[0]);
        if ((check?.Origin ?? node.Detail as Origin) is not { } origin)
        {
            return null;
        }

        var element = Enumerable.Range(0, subject.Length)
            .FirstOrDefault(e => machine.Read(subject, e) is var x && !(check?.Domain.Contains(x) ?? double.IsFinite(x)));
        var where = subject.Length == origin.Shape.Size && subject.Length > 1 ? $" at element {origin.Shape.Subscript(element)}" : "";
        return new Obstacle(progress, origin.Span, check switch
        {
            { Site: { } site } => site.Describe([.. node.Operands.Skip(1).Select(shown => machine.Read(shown, element))], element),
            null when machine.Read(subject, element) * machine.Read(node.Operands[1]) is not double.NegativeInfinity and var log =>
                $"this statement gives a log density of {Mistake.Number(log)}{where}",
            _ => $"this statement has probability 0{where}",
        });
    }
}
