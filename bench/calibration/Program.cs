// Runs every method on problems with exact answers, over many seeds, and prints how its error bars and warnings held.
// Usage: Ulam.Calibration [WORD...] [--seeds N] [--first SEED]
// Words pick the trials whose group, problem or method holds all of them. The exit status is 1 if a trial fails.
using System.Globalization;
using Ulam.Calibration;

List<string> words = [.. args];
int? Option(string name)
{
    var place = words.IndexOf(name);
    int? value = place < 0 ? null : int.Parse(words[place + 1], CultureInfo.InvariantCulture);
    words.RemoveRange(Math.Max(place, 0), place < 0 ? 0 : 2);
    return value;
}

static string Percent(double share) => double.IsNaN(share) ? "-" : $"{100 * share:F1}%";

var (seeds, firstSeed) = (Option("--seeds"), Option("--first") ?? 1);
List<Outcome> outcomes = [];
Console.WriteLine("| Problem | Method | Kind | Runs | Warned | Unwarned covered | Over 5 errors off | Half-width | Seconds | Warnings |");
Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
foreach (var (problem, trial) in Problem.All.SelectMany(problem => problem.Trials.Select(trial => (problem, trial))))
{
    if (words.All(word => $"{problem.Group} {problem.Name} {trial.Method}".Contains(word, StringComparison.OrdinalIgnoreCase)))
    {
        var outcome = TrialRunner.Run(problem, trial, firstSeed, seeds ?? problem.Seeds);
        var (total, codes) = (outcome.Total, string.Join(", ", outcome.Codes.Select(code => $"{code.Key} {code.Value}")));
        Console.WriteLine(
            $"| {(outcome.Passes ? "" : "FAILS: ")}{problem.Name} | {trial.Method} | {(trial.IsEasy ? "easy" : "hard")} | {total.Runs} "
            + $"| {Percent(total.WarnedShare)} | {string.Join(" ", outcome.ByAnswer.Select(each => Percent(each.Score.Coverage)))} "
            + $"| {string.Join(" ", outcome.ByAnswer.Select(each => each.Score.FarOff))} "
            + $"| {outcome.HalfWidth:G2} | {total.Seconds:F1} | {codes} |");
        outcomes.Add(outcome);
    }
}

// A share of few estimates is mostly noise.
const int EnoughToRank = 100;
Console.WriteLine();
Console.WriteLine(
    "| Method | Problems | Unwarned estimates | Covered | Worst problem | Over 5 errors off | False alarms | Warned when hard |");
Console.WriteLine("|---|---|---|---|---|---|---|---|");
var byMethod = outcomes.GroupBy(outcome => outcome.Trial.Method).Select(group => (group.Key, group.ToList()));
foreach (var (method, group) in byMethod.Append(("All", outcomes)))
{
    Score Total(Func<Outcome, bool> pick) => Score.Total(group.Where(pick).Select(outcome => outcome.Total));
    var all = Total(_ => true);
    var worst = group.Select(outcome => outcome.Total).Where(score => score.Unwarned >= EnoughToRank).MinBy(score => score.Coverage);
    Console.WriteLine(
        $"| {method} | {group.DistinctBy(outcome => outcome.Problem).Count()} | {all.Unwarned:N0} | {Percent(all.Coverage)} "
        + $"| {Percent(worst?.Coverage ?? double.NaN)} | {all.FarOff} | {Percent(Total(outcome => outcome.Trial.IsEasy).WarnedShare)} "
        + $"| {Percent(Total(outcome => !outcome.Trial.IsEasy).WarnedShare)} |");
}

Console.WriteLine($"\n{outcomes.Count(outcome => outcome.Passes)} of {outcomes.Count} trials pass.");
return outcomes.All(outcome => outcome.Passes) ? 0 : 1;
