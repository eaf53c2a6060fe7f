using Ulam.Engine.Jobs;

namespace Ulam.Grains.Scheduling;

/// <summary>The units that are out, and those among them that must be leased again because they were lost or are overdue.</summary>
internal sealed class AssignmentBook
{
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(3);

    private readonly HashSet<Assignment> open = [];
    private readonly LinkedList<Assignment> waiting = [];
    private TimeSpan usualRoundTrip;

    public long OpenSamples { get; private set; }

    public Assignment Open(WorkUnit unit)
    {
        var assignment = new Assignment(unit);
        open.Add(assignment);
        OpenSamples += unit.Count;
        return assignment;
    }

    public void Close(Assignment assignment, TimeSpan roundTrip)
    {
        assignment.IsDone = true;
        open.Remove(assignment);
        OpenSamples -= assignment.Unit.Count;

        // A decaying maximum: on a cluster that is busy with other jobs every lease is slow, and none is overdue for that.
        usualRoundTrip = roundTrip > usualRoundTrip ? roundTrip : usualRoundTrip * 0.9;
    }

    public void OfferAgain(Assignment assignment)
    {
        if (!assignment.IsDone && !assignment.IsWaiting)
        {
            assignment.IsWaiting = true;
            waiting.AddLast(assignment);
        }
    }

    /// <summary>An overdue lease runs on, and whichever copy comes back first counts. Each copy doubles the patience.</summary>
    public void OfferOverdue(TimeSpan age)
    {
        var patience = LeastPatience + (3 * usualRoundTrip);
        foreach (var assignment in open)
        {
            if (age - assignment.LeasedAt > patience * (1 << Math.Clamp(assignment.Holders.Count - 1, 0, 16)))
            {
                OfferAgain(assignment);
            }
        }
    }

    /// <summary>A waiting unit that this silo does not hold already.</summary>
    public Assignment? TakeFor(SiloShare silo)
    {
        for (LinkedListNode<Assignment>? node = waiting.First, next; node is not null; node = next)
        {
            next = node.Next;
            if (node.Value.IsDone)
            {
                waiting.Remove(node);
            }
            else if (!node.Value.Holders.Contains(silo))
            {
                waiting.Remove(node);
                node.Value.IsWaiting = false;
                return node.Value;
            }
        }

        return null;
    }
}
