namespace Ulam.Engine.Jobs;

/// <summary>
/// Cuts a job into units and merges their results. What it reports depends on neither the units' sizes nor the order of their
/// arrival. It is for one thread at a time, and no call takes long.
/// </summary>
internal interface IJobPlan
{
    /// <summary>Null while there is work left.</summary>
    JobEnd? End { get; }

    JobProgress Progress { get; }

    /// <summary>Accepted work that is too large for <see cref="Checkpoint"/>, and is stored beside it.</summary>
    IReadOnlyList<DrawPage> Pages => [];

    /// <summary>
    /// A unit that was not handed out before, of at most the preferred size unless that is below the method's least; null when all
    /// that is left is out. The caller gives a lost unit out again itself; a resumed plan has nothing out.
    /// </summary>
    WorkUnit? NextUnit(long preferredCount);

    /// <summary>Takes a unit's result. One that it already has, or that comes after the end, is ignored.</summary>
    void Accept(WorkUnit unit, byte[] result);

    /// <summary>The result so far, which equals that of a whole job of <see cref="JobSummary.Samples"/> samples.</summary>
    JobSummary Summarize();

    /// <summary>All accepted work, in a versioned format.</summary>
    byte[] Checkpoint();
}
