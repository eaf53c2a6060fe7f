using Ulam.Engine.Jobs;

namespace Ulam.Grains.Scheduling;

/// <summary>A unit that the plan has handed out and not yet got back. It may be leased to several silos at once.</summary>
internal sealed class Assignment(WorkUnit unit)
{
    public WorkUnit Unit => unit;

    public List<SiloShare> Holders { get; } = new(1);

    /// <summary>The job's age when the unit was last leased.</summary>
    public TimeSpan LeasedAt { get; set; }

    public bool IsWaiting { get; set; }

    public bool IsDone { get; set; }

    public int Crashes { get; set; }
}
