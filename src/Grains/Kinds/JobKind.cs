using Ulam.Engine.Jobs;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Kinds;

/// <summary>Where the outputs of a job's single samples come from, for a user who wants them all.</summary>
internal enum DrawSource
{
    None,

    /// <summary>A sample follows from the seed and its number, so it is computed again. It can be replayed too.</summary>
    Recomputed,

    /// <summary>The job keeps pages of them.</summary>
    Stored,
}

/// <summary>What the length of a job counts.</summary>
/// <param name="Name">In the plural, which is also the name of the option that gives it.</param>
/// <param name="Samples">How many samples go to one.</param>
internal readonly record struct LengthUnit(string Name, int Samples)
{
    public static LengthUnit Sample { get; } = new("samples", 1);
}

/// <summary>
/// All that grains and clients know of one kind of job: its options and their checks, the mapping between the contract and the engine,
/// and its progress. A kind derives from <see cref="JobKind{TRequest}"/>, and has a line in <see cref="JobKinds"/>.
/// </summary>
internal abstract class JobKind
{
    /// <summary>That of its command, and its results' <c>kind</c>.</summary>
    public abstract string Name { get; }

    /// <summary>One line of help.</summary>
    public abstract string Purpose { get; }

    public abstract IReadOnlyList<JobOption> Options { get; }

    public virtual DrawSource Draws => DrawSource.None;

    /// <summary>How long a job runs before its status first shows an estimate.</summary>
    public virtual TimeSpan FirstEstimateDelay => TimeSpan.Zero;

    public abstract bool Owns(MethodRequest request);

    /// <exception cref="ModelException">A text is no value of its option, or two options do not go together.</exception>
    public abstract MethodRequest Read(IGivenOptions given);

    /// <exception cref="JobRefusedException">The request breaks a rule.</exception>
    public abstract void Check(MethodRequest request);

    public abstract MethodOptions ToOptions(MethodRequest request);

    /// <summary>The same method, to be stopped by this length and nothing else.</summary>
    /// <exception cref="JobRefusedException">Jobs of this kind cannot be extended.</exception>
    public abstract MethodRequest WithLength(MethodRequest request, long length);

    public virtual LengthUnit UnitOfLength(MethodRequest request) => LengthUnit.Sample;

    /// <summary>Whether a job that stopped early has the result of a whole job of the length that it reached.</summary>
    public virtual bool CanStopAtAnyLength(MethodRequest request) => true;

    /// <summary>Why this job's draws cannot be saved, as the end of a sentence about the option that asks for them; or null.</summary>
    public virtual Phrase? WhyNoDraws(MethodRequest request) => null;

    /// <summary>Adds what only this kind finds to a result that has the summary's outputs and warnings.</summary>
    public virtual JobResult AddFindings(JobResult result, JobSummary summary) => result;

    /// <summary>Adds what only this kind shows while it runs.</summary>
    public virtual JobStatus AddProgress(JobStatus status, JobSummary summary) => status;

    /// <summary>How many of a result's samples go to one step of the plan's progress, when it has taken so many.</summary>
    public virtual long SamplesPerStep(JobSummary summary, long steps) => 1;

    /// <summary>Whether a report draws how this result came about as its samples grew.</summary>
    public virtual bool HasHistory(JobResult result) => false;

    /// <summary>How well an output's mean is known.</summary>
    public virtual (double Lower, double Upper) IntervalOfMean(JobResult result, OutputResult output) => (output.Lower, output.Upper);

    /// <summary>The job with histograms of its outputs, for a report; null if it has them already, or can have none.</summary>
    public virtual MethodRequest? WithHistograms(MethodRequest request) => null;
}

/// <typeparam name="TRequest">The contract's type for this kind.</typeparam>
internal abstract class JobKind<TRequest> : JobKind
    where TRequest : MethodRequest
{
    public abstract override IReadOnlyList<JobOption<TRequest>> Options { get; }

    /// <summary>The request before any option is given.</summary>
    protected abstract TRequest Defaults { get; }

    public sealed override bool Owns(MethodRequest request) => request is TRequest;

    public sealed override MethodRequest Read(IGivenOptions given) =>
        Complete(Options.Aggregate(Defaults, (request, option) => option.Read(request, given)), given);

    public sealed override void Check(MethodRequest request)
    {
        foreach (var option in Options)
        {
            option.Check((TRequest)request);
        }

        CheckTogether((TRequest)request);
    }

    public sealed override MethodOptions ToOptions(MethodRequest request) => ToOptions((TRequest)request);

    public sealed override MethodRequest WithLength(MethodRequest request, long length) =>
        WithLength((TRequest)request, length) with { TimeLimit = null };

    /// <summary>Gives the defaults that depend on other options, and refuses options that were given in vain.</summary>
    protected virtual TRequest Complete(TRequest request, IGivenOptions given) => request;

    /// <summary>The rules that bear on several options, each of which is valid alone.</summary>
    protected virtual void CheckTogether(TRequest request)
    {
    }

    protected abstract MethodOptions ToOptions(TRequest request);

    protected abstract TRequest WithLength(TRequest request, long length);
}
