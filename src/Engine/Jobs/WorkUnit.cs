namespace Ulam.Engine.Jobs;

/// <summary>A contiguous range of a job's samples.</summary>
internal readonly record struct WorkUnit(long Start, long Count)
{
    public long End => Start + Count;
}
