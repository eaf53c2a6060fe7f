using Spectre.Console;
using Spectre.Console.Rendering;
using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Formats.Text;

namespace Ulam.Client.Terminal;

/// <summary>A job's bar, running estimate, rate and time left, on standard error.</summary>
internal static class ProgressLine
{
    private const int BarWidth = 16;

    /// <summary>Calls <paramref name="follow"/> with a way to show a status, or with null where there is no terminal.</summary>
    public static Task Show(Func<Action<JobStatus>?, Task> follow) => Console.IsErrorRedirected ? follow(null) : ShowOnTerminal(follow);

    private static Task ShowOnTerminal(Func<Action<JobStatus>?, Task> follow)
    {
        // Spectre would take a redirected standard output or input as a sign that standard error is no terminal either.
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = Environment.GetEnvironmentVariable("TERM") switch
            {
                _ when OperatingSystem.IsWindows() => AnsiSupport.Detect,
                null or "" or "dumb" => AnsiSupport.No,
                _ => AnsiSupport.Yes,
            },
        });
        if (!console.Profile.Capabilities.Ansi)
        {
            return follow(null);
        }

        return console.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = BarWidth }, new PercentageColumn(), new DetailsColumn(console))
            .StartAsync(context =>
            {
                var bar = context.AddTask("starting", maxValue: 1);
                return follow(status =>
                {
                    var finding = JobPresenters.Find(status.Kind)?.Headline(status);
                    var details = string.Join("  ", new[] { finding, StatusText.Speed(status) }.OfType<string>());
                    bar.Description = details.Length > 0 ? Printable.Line(details) : "starting";
                    bar.Value = status.Fraction;
                    context.Refresh();
                });
            });
    }

    /// <summary>One line, and no markup: an output's name may have brackets.</summary>
    private sealed class DetailsColumn(IAnsiConsole console) : ProgressColumn
    {
        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime)
        {
            var room = Math.Max(1, console.Profile.Width - BarWidth - " 100%  ".Length);
            return new Text(task.Description[..Math.Min(room, task.Description.Length)]);
        }
    }
}
