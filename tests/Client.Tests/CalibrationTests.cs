using Ulam.Calibration;

namespace Ulam.Client.Tests;

/// <summary>A quick part of bench/calibration: a few seeds of each trial, which are pooled by method to judge the coverage.</summary>
public sealed class CalibrationTests
{
    public static TheoryData<string, int> Methods => new()
    {
        { "plain", 20 }, { "quantiles", 20 }, { "antithetic", 20 }, { "stratified", 20 }, { "lhs", 20 }, { "sobol", 20 }, { "tilt", 2 },
        { "auto", 3 }, { "gibbs", 3 }, { "slice", 3 }, { "metropolis", 3 }, { "independence", 3 }, { "importance", 3 }, { "tempering", 1 },
        { "abc", 20 }, { "bootstrap", 10 }, { "annealing", 2 },
    };

    [Theory]
    [MemberData(nameof(Methods))]
    public void Unwarned_answers_hold_and_easy_problems_are_quiet(string method, int seeds)
    {
        var outcomes = Problem.All
            .SelectMany(problem => problem.Trials.Select(trial => (problem, trial))).Where(each => each.trial.Method == method)
            .Select(each => TrialRunner.Run(each.problem, each.trial, firstSeed: 1, seeds))
            .ToArray();

        var all = Score.Total(outcomes.Select(outcome => outcome.Total));
        Assert.Empty(outcomes.Where(outcome => outcome.Total.FarOff > 0).Select(outcome => outcome.Problem.Name));
        Assert.InRange(all.Unwarned, 1, int.MaxValue);
        Assert.True(all.CoversEnough, $"{all.Covered} of {all.Unwarned} unwarned intervals cover.");
        Assert.True(Score.Total(outcomes.Where(outcome => outcome.Trial.IsEasy).Select(outcome => outcome.Total)).IsQuietEnough);
    }
}
