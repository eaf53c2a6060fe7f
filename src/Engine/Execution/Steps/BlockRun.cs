using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution.Steps;

/// <summary>What the steps need to know of the block that is running.</summary>
internal sealed class BlockRun
{
    public CancellationToken Cancellation { get; set; }
}

/// <summary>A lane has a fault. Lanes below it may have one too, at a step that the block did not reach.</summary>
/// <param name="lane">Its number when the block started.</param>
/// <param name="fault">Null if the interpreter is to word it.</param>
internal sealed class LaneFaultException(int lane, Fault? fault = null) : Exception
{
    public int Lane => lane;

    public Fault? Fault => fault;
}

/// <summary>A block's loops have gone on long enough for each lane's steps to need counting.</summary>
internal sealed class LongBlockException : Exception;
