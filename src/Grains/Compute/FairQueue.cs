namespace Ulam.Grains.Compute;

/// <summary>Start-time fair queueing (Goyal, Vin and Cheng, 1996) over the jobs on one silo. For one thread at a time.</summary>
internal sealed class FairQueue<T>
{
    private readonly Dictionary<string, Lane> lanes = [];
    private TimeSpan virtualTime;

    public int Count { get; private set; }

    public void Add(string job, T item)
    {
        if (!lanes.TryGetValue(job, out var lane))
        {
            // A newcomer starts level with the job served last, so it neither waits for the others nor gets credit for the past.
            lanes[job] = lane = new Lane(job) { Served = virtualTime };
        }

        lane.Items.Enqueue(item);
        Count++;
    }

    /// <param name="onlyUnserved">Passes over jobs that have an item running.</param>
    public Turn? Take(bool onlyUnserved)
    {
        Lane? next = null;
        foreach (var lane in lanes.Values)
        {
            if (lane.Items.Count > 0 && !(onlyUnserved && lane.Running > 0) && (next is null || lane.Served < next.Served))
            {
                next = lane;
            }
        }

        if (next is null)
        {
            return null;
        }

        // The time is charged in advance, or one job would take every thread that comes free before its first item ends.
        virtualTime = next.Served;
        next.Served += next.LastCost;
        next.Running++;
        Count--;
        return new Turn(next.Job, next.Items.Dequeue(), next.LastCost);
    }

    public void Finish(Turn turn, TimeSpan cost)
    {
        var lane = lanes[turn.Job];
        lane.Served += cost - turn.Charged;
        lane.LastCost = cost;
        if (--lane.Running == 0 && lane.Items.Count == 0)
        {
            lanes.Remove(turn.Job);
        }
    }

    internal sealed record Turn(string Job, T Item, TimeSpan Charged);

    private sealed class Lane(string job)
    {
        public string Job => job;

        public Queue<T> Items { get; } = new();

        public TimeSpan Served { get; set; }

        public TimeSpan LastCost { get; set; } = TimeSpan.FromMilliseconds(1);

        public int Running { get; set; }
    }
}
