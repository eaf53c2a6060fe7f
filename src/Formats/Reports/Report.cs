using Ulam.Formats.Plots;
using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Reports;

/// <summary>One self-contained page about a job: its result, its plots, and all that it takes to repeat it.</summary>
internal static class Report
{
    private const int MaxWarnings = 20;
    private const int ShownElements = 8;

    public static async Task<string> Of(JobDetails job, Func<int, Task<StoredDraws?>> fetchDraws)
    {
        var (request, result) = (job.Request, job.Result);
        var (presenter, title) = (JobPresenters.For(result.Kind), ReportTitle.Of(request));
        Html[] parts =
        [
            Html.Of($"<h1>{title}</h1>"),
            Html.Note(((Phrase)$"{Phrase.Command(result.Kind)}: {ResultText.Footer(result)}").ToString()),
            result.Failure is { } failure ? Html.Section("Failure", Html.Of($"<pre>{failure.Message}</pre>")) : Html.Empty,
            Html.Section("Warnings", Warnings(result.Warnings)),
            presenter.Overview(result),
            Html.Section("Result", Html.Join(ResultText.Tables(result).Select(Captioned))),
            await presenter.Plots(job, fetchDraws),
            Html.Section("Model", Model(request)),
            Html.Section("Inputs", Inputs(request)),
            Html.Section("To repeat it", Repeat(job)),
            Html.Note($"Made by Ulam {typeof(Report).Assembly.GetName().Version?.ToString(3)}."),
        ];
        return Html.Page($"{title} - Ulam", Html.Join(parts));
    }

    private static Html Captioned(ResultTable part) =>
        Html.Join([Html.Note(part.Heading), Html.Note(part.Summary), Html.Table(part.Table)]);

    private static Html Warnings(IReadOnlyList<ResultWarning> warnings) =>
        Html.Join(WarningText.ByCode(warnings).SelectMany(kind => kind.Messages.Take(MaxWarnings)
            .Concat(kind.Messages.Length > MaxWarnings ? [$"and {kind.Messages.Length - MaxWarnings:N0} more."] : [])
            .Select(message => Html.Of($"<p class=\"warning\"><b>{kind.Code}</b>: {message}</p>"))));

    private static Html Model(JobRequest request) => Html.Join(
        (request.Files?.AsEnumerable() ?? [])
            .Select(file => Html.Of($"<details><summary>{file.Key}</summary><pre>{file.Value}</pre></details>"))
            .Prepend(Html.Of($"<pre>{request.ModelText}</pre>")));

    private static Html Inputs(JobRequest request)
    {
        var rows = request.Inputs.Select(input => new[] { input.Key, Shape(input.Value), Values(input.Value) });
        return request.Inputs.Count == 0 ? Html.Empty : Html.Join(
        [
            Html.Table(new TextTable([new("input"), new("shape"), new("value")], rows)),
            Html.Note("Any other input has the value that the model gives it."),
        ]);
    }

    private static string Shape(InputValue value) => value.Dimensions switch
    {
        [var length] => $"{length:N0} numbers",
        [var rows, var columns] => $"{rows:N0} by {columns:N0}",
        _ => "number",
    };

    private static string Values(InputValue value) =>
        string.Join(", ", value.Elements[..Math.Min(value.Elements.Length, ShownElements)].ToArray().Select(Digits.Exact))
        + (value.Elements.Length > ShownElements ? ", …" : "");

    private static Html Repeat(JobDetails job) => RepeatCommand.Of(job) is not { } command
        ? Html.Note($"A program submitted this job, with seed {job.Result.Seed}, so there is no command to repeat.")
        : Html.Join(
        [
            Html.Of($"<pre id=\"command\">{command}</pre>"),
            Html.Note(RepeatCommand.IsExact(job)
                ? "With the same files and release, this gives the same figures on any machine or cluster."
                : "This job did not run to its end, so the command will not stop at the same figures."),
        ]);
}
