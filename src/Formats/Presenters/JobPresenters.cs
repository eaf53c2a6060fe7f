namespace Ulam.Formats.Presenters;

/// <summary>One presenter for each kind of job.</summary>
internal static class JobPresenters
{
    private static readonly List<JobPresenter> Known =
    [
        new SimulationPresenter(),
        new InferencePresenter(),
        new BootstrapPresenter(),
        new OptimizationPresenter(),
    ];

    /// <summary>For a program that hosts Ulam with a kind of its own. It must come before anything else.</summary>
    public static void Add(JobPresenter presenter) => Known.Add(presenter);

    /// <summary>Null for a kind that only a later release knows. Its jobs can still be listed and cancelled.</summary>
    public static JobPresenter? Find(string kind) => Known.Find(presenter => presenter.Kind == kind);

    public static JobPresenter For(string kind) =>
        Find(kind) ?? throw new JobRefusedException($"this version of Ulam cannot show jobs of the kind '{kind}'; upgrade it");
}
