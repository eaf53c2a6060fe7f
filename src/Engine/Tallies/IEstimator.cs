using Ulam.Engine.Jobs;

namespace Ulam.Engine.Tallies;

/// <summary>What is kept of one range of samples.</summary>
internal interface ITally<T>
{
    /// <summary>Takes in the range that ends where this one starts.</summary>
    void Prepend(T left);

    /// <summary>Lets go of what cannot matter in a total that also holds this earlier range.</summary>
    void Follow(T earlier)
    {
    }

    void Write(BinaryWriter writer);
}

/// <summary>Makes, reads and judges the tallies of one job.</summary>
internal interface IEstimator<T> where T : ITally<T>
{
    /// <summary>The rule that can end the job early, as the result's <c>stop</c> field spells it; null if there is none.</summary>
    string? Target { get; }

    T Empty();

    T Read(BinaryReader reader);

    JobSummary Summarize(long samples, T tally);

    /// <summary>How a job ends that has all its samples.</summary>
    JobEnd EndOf(long samples, Func<T> total) => new JobEnd.Completed("samples");

    /// <summary>At most 1 when the target is met. Its square is about how many times the samples it needs.</summary>
    double WorstExcess(T tally);
}
