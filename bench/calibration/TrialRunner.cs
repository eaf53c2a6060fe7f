using System.CommandLine;
using System.Diagnostics;
using Ulam.Client.Jobs;
using Ulam.Engine.Jobs;
using Ulam.Engine.Replays;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Language;
using Ulam.Numerics;
using Ulam.Numerics.Generators;

namespace Ulam.Calibration;

/// <summary>What one trial gave over many seeds.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Trial">How it was run.</param>
/// <param name="ByAnswer">For each answer that the method gives.</param>
/// <param name="Codes">The warnings, with the runs that had each.</param>
/// <param name="HalfWidth">The median of the first answer's intervals, over that answer.</param>
internal sealed record Outcome(
    Problem Problem, Trial Trial, (Answer Answer, Score Score)[] ByAnswer, KeyValuePair<string, int>[] Codes, double HalfWidth)
{
    public Score Total => Score.Total(ByAnswer.Select(each => each.Score)) with
    {
        Runs = ByAnswer[0].Score.Runs,
        WarnedRuns = ByAnswer[0].Score.WarnedRuns,
        Seconds = ByAnswer[0].Score.Seconds,
    };

    public bool Passes => ByAnswer.All(each => each.Score is { CoversEnough: true, FarOff: 0 }) && (!Trial.IsEasy || Total.IsQuietEnough);
}

/// <summary>Runs a problem's jobs on the engine alone, which gives the bits of the whole product without its start-up.</summary>
internal static class TrialRunner
{
    /// <summary>Defined once, since the options are static and each command that takes one is noted in it.</summary>
    public static RootCommand Commands { get; } = Client.Program.Define();

    public static Outcome Run(Problem problem, Trial trial, int firstSeed, int seeds)
    {
        var line = Commands.Parse([.. trial.Arguments, "model.ulam"]);
        var method = line.Errors is [var error, ..] ? throw new FormatException(error.Message) : Submission.ReadMethod(line);
        var job = new JobRequest { ModelName = problem.Name, ModelText = problem.Model, Method = method }.ToDefinition();
        var (results, clock) = (new JobSummary[seeds], Stopwatch.StartNew());
        Parallel.For(0, seeds, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            var seed = (ulong)(firstSeed + i);
            results[i] = Finish(job with { Seed = seed, Inputs = DataOf(problem, seed) });
        });
        Answer[] answers = [.. problem.Answers.Where(answer => results.Any(result => Reading.Exists(result, answer)))];
        Score Judge(Answer answer)
        {
            var unwarned = results.Select(result => Reading.Of(result, answer)).Where(reading => !reading.IsWarned).ToArray();
            return new Score
            {
                Runs = seeds,
                WarnedRuns = results.Count(result => result.Warnings.Count > 0),
                Unwarned = unwarned.Length,
                Covered = unwarned.Count(reading => reading.Covers(answer.Value)),
                FarOff = unwarned.Count(reading => !(reading.ErrorsOff(answer.Value) <= Score.MostErrorsOff)),
                Seconds = clock.Elapsed.TotalSeconds,
            };
        }

        var codes = results.SelectMany(result => result.Warnings.Select(warning => warning.Code).Distinct()).CountBy(code => code);
        var widths = results.Select(result => Reading.Of(result, answers[0])).Select(reading => reading.Upper - reading.Lower).Order();
        var halfWidth = widths.ElementAt(seeds / 2) / 2 / Math.Abs(answers[0].Value);
        return new Outcome(problem, trial, [.. answers.Select(answer => (answer, Judge(answer)))], [.. codes], halfWidth);
    }

    /// <summary>The outputs of one sample of the data model, from a generator that the job does not use.</summary>
    private static Dictionary<string, Tensor> DataOf(Problem problem, ulong seed)
    {
        if (problem.DataModel is null)
        {
            return [];
        }

        var model = ModelSource.Parse("data", problem.DataModel).Bind(new Dictionary<string, Tensor>(), long.MaxValue, default);
        return Replay.Run(model, new Philox(~seed), 0, default).Variables
            .Where(variable => model.Outputs.Any(output => output.Name == variable.Name))
            .ToDictionary();
    }

    private static JobSummary Finish(JobDefinition job)
    {
        var method = job.Method.Prepare(job, default);
        var plan = method.Start();
        using var worker = method.CreateWorker();
        while (plan.NextUnit(1 << 20) is { } unit)
        {
            plan.Accept(unit, worker.Compute(unit, default));
        }

        return plan.End is JobEnd.Failed failed
            ? throw new InvalidOperationException($"seed {job.Seed}: {failed.Fault}")
            : plan.Summarize();
    }
}
