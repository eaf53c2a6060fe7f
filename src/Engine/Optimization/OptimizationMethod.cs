using Ulam.Engine.Execution;
using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;
using Ulam.Engine.Tallies;
using Ulam.Language;
using Ulam.Language.Binding;
using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Optimization;

/// <summary>
/// Chains that search the inputs, and a last unit that evaluates the outputs at the best point. They anneal, unless the likelihood has
/// draws to integrate out, which takes EM.
/// </summary>
internal sealed class OptimizationMethod : IMethod
{
    private const int FewestDraws = 25;

    private readonly ModelSource source;

    /// <summary>With the searched inputs open or, if a shape depends on them, at the start.</summary>
    private readonly Model model;

    public OptimizationMethod(JobDefinition job, OptimizationOptions options, CancellationToken cancellation)
    {
        (Job, Options, source) = (job, options, job.ParseModel(needsOutputs: options.Goal != Goal.Likelihood));
        Space = new SearchSpace(job, source, options.Over, cancellation);
        model = Bind(cancellation);
        WeightMistakes.RefuseMatch(model);
        var read = DataFlow.FreeVariables(model.Body, [.. model.Outputs.Select(output => new Read(output.Value))]);
        if (model.OpenInputs.FirstOrDefault(input => !read.Contains(input.Value)).Key is { } unread)
        {
            throw OptimizationMistakes.Unread(unread);
        }

        if (options.Goal == Goal.Likelihood)
        {
            Latent = model.LogWeight is null ? throw OptimizationMistakes.NoLikelihood() : new LatentModel(job, Space, model);
            IsEm = Latent.HasUnobserved;
            SamplesPerStep = IsEm ? Math.Max(options.Samples / options.Chains, FewestDraws) : 1;
            if (IsEm)
            {
                Latent.Width(Space.Start, SamplesPerStep, cancellation);
            }
            else
            {
                Likelihood = Latent.Compile(cancellation);
            }
        }
        else
        {
            using var objective = model.FirstObservation is { } observation
                ? throw OptimizationMistakes.Observes(observation)
                : ObjectiveOf(model);
            SamplesPerStep = objective.Samples;
        }
    }

    public JobDefinition Job { get; }

    public OptimizationOptions Options { get; }

    public SearchSpace Space { get; }

    /// <summary>Null unless the likelihood is sought.</summary>
    public LatentModel? Latent { get; }

    public bool IsEm { get; }

    /// <summary>Null unless the likelihood is exact, and can be written out.</summary>
    public DensityProgram? Likelihood { get; }

    public long Steps => Options.Steps ?? (IsEm ? OptimizationOptions.EmSteps : OptimizationOptions.AnnealingSteps);

    /// <summary>Of one chain.</summary>
    public long SamplesPerStep { get; }

    public double Sign => Options.Goal == Goal.Minimize ? -1 : 1;

    public long MissingObservations => model.MissingObservations;

    public long SharedBytes => FixedBytes + (Likelihood?.SharedBytes ?? 0);

    public long WorkerBytes => (2 * ColumnReader.BytesFor(model, 3)) + FixedBytes
        + (sizeof(double) * (IsEm ? 4L * LatentModel.MaxNumbers : 2L * (Likelihood?.Layout.Length ?? 0)));

    private long FixedBytes => sizeof(double) * (model.FixedNumbers + (2L * Options.Chains * Space.Dimensions * Space.Dimensions));

    public IJobPlan Start() => new SearchPlan(this);

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, new SearchPlan(this).Restore);

    public IUnitWorker CreateWorker() => new SearchWorker(this);

    /// <summary>Null if a shape depends on the searched inputs, so that each point needs <see cref="EvaluateAnew"/>.</summary>
    public Objective? CreateObjective() => Latent?.LogDensity([], 0, 1) ?? (model.OpenInputs.Count > 0 ? ObjectiveOf(model) : null);

    public ObjectiveValue EvaluateAnew(double[] point, CancellationToken cancellation)
    {
        try
        {
            using var objective = ObjectiveOf(source.Bind(Space.JobAt(point).Inputs, Job.MaxSteps, cancellation));
            return objective.At([], Sign, cancellation);
        }
        catch (ModelException mistake)
        {
            return new(double.NegativeInfinity, mistake.Diagnostic);
        }
    }

    /// <summary>The job that gives the outputs at a point; null for a likelihood without any.</summary>
    public MethodOptions? AssessmentOptions()
    {
        if (source.OutputNames.Count == 0)
        {
            return null;
        }

        if (Latent is not null)
        {
            return new InferenceOptions { Draws = Math.Clamp(Options.Samples / new InferenceOptions().Chains, 1000, 100_000) };
        }

        return new SimulationOptions(Statement.Flatten(model.Body).Any(statement => statement is IDraw) ? Options.Samples : 1);
    }

    private Model Bind(CancellationToken cancellation)
    {
        try
        {
            var mode = Options.Goal == Goal.Likelihood ? DrawMode.Prior : DrawMode.Simulation;
            return source.BindOpen(Job.Inputs, Space.Shapes, Job.MaxSteps, mode, cancellation);
        }
        catch (ModelException) when (Options.Goal != Goal.Likelihood)
        {
            return source.Bind(Space.JobAt(Space.Start).Inputs, Job.MaxSteps, cancellation);
        }
    }

    private Objective ObjectiveOf(Model bound)
    {
        var columns = OutputColumn.Of(bound);
        var column = Array.Find(columns, column => column.Name == Options.Output) ?? throw (
            bound.Outputs.FirstOrDefault(output => output.Name == Options.Output) is { } array
                ? OptimizationMistakes.ArrayObjective(array)
                : NameMistakes.UnknownOutput(Options.Output!, [.. columns.Select(column => column.Name)]));
        Variable[] inputs = [.. Space.Shapes.Keys.Where(bound.OpenInputs.ContainsKey).Select(name => bound.OpenInputs[name])];
        var writer = new ModelWriter(bound, column.Output.Value.Origin);
        return new Objective(bound, writer, inputs, column, Job.CreateGenerator(), Options.Samples);
    }
}
