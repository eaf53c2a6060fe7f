using System.Diagnostics;

namespace Ulam.Engine.Execution;

/// <summary>
/// Finds the faster of two programs that give the same results, by timing them on the blocks that must be run anyway. The slower one so
/// far is given a few short trials, further and further apart, since its kernels may not have been compiled at first.
/// </summary>
internal sealed class ProgramRace(BlockProgram first, BlockProgram second) : IDisposable
{
    private const int Trials = 4;
    private const int GapGrowth = 4;

    /// <summary>A program that is this many times slower will not catch up by being compiled.</summary>
    private const int HopelessRatio = 4;

    private static readonly long TrialTicks = Stopwatch.Frequency / 125;

    private Entrant leader = new(first);
    private Entrant challenger = new(second);
    private int trialsDone;
    private bool isOnTrial;
    private long gap = TrialTicks;
    private long spent;
    private long started;

    /// <summary>The program for the next block, whose time starts now.</summary>
    public BlockProgram Start()
    {
        if (trialsDone < Trials && spent >= (isOnTrial ? TrialTicks : gap))
        {
            if (isOnTrial)
            {
                (leader, challenger) = challenger.Best < leader.Best ? (challenger, leader) : (leader, challenger);
                gap = GapGrowth * Math.Max(gap, spent);
                trialsDone = challenger.Best > HopelessRatio * leader.Best ? Trials : trialsDone + 1;
            }

            (isOnTrial, spent) = (!isOnTrial, 0);
        }

        started = Stopwatch.GetTimestamp();
        return (isOnTrial ? challenger : leader).Program;
    }

    /// <summary>Counts a block of so many samples that has run to its end.</summary>
    public void Finish(int samples)
    {
        var (ticks, entrant) = (Stopwatch.GetTimestamp() - started, isOnTrial ? challenger : leader);
        entrant.Best = Math.Min(entrant.Best, (double)ticks / samples);
        spent += ticks;
    }

    public void Dispose()
    {
        first.Dispose();
        second.Dispose();
    }

    private sealed class Entrant(BlockProgram program)
    {
        public BlockProgram Program => program;

        /// <summary>Its shortest time for a sample in any block, which other work on the machine cannot lengthen.</summary>
        public double Best { get; set; } = double.PositiveInfinity;
    }
}
