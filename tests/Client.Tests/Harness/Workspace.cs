namespace Ulam.Client.Tests.Harness;

/// <summary>A user's folder, with a model in it and a home of its own, where the real command is run.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Endless = "--samples 1e15";

    /// <summary>Branches, a loop of random length, and an output of each kind.</summary>
    public const string Model = """
        input vol = 0.3
        s = 50
        n ~ poisson(12)
        for k in 1..n {
          z ~ normal(0, 1)
          s *= exp(vol / 4 * z)
          if s < 30 { break }
        }
        output price = max(s - 50, 0)
        output fell = s < 30
        output depth = log(30 / s) when fell
        """;

    private readonly List<ChildProcess> started = [];

    public Workspace() => Folder.Write("model.ulam", Model);

    public TempFolder Folder { get; } = new();

    public string Home => Folder["home"];

    /// <param name="arguments">With spaces between them.</param>
    /// <param name="variables">For its environment.</param>
    public ChildProcess Start(string arguments, params (string Name, string Value)[] variables) =>
        StartProgram(ProcessCluster.Ulam, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), variables);

    public ChildProcess StartProgram(string program, string[] arguments, params (string Name, string Value)[] variables)
    {
        var process = new ChildProcess(program, arguments, Folder.Root, [("ULAM_HOME", Home), .. variables]);
        lock (started)
        {
            started.Add(process);
        }

        return process;
    }

    public Task<Outcome> Run(string arguments, params (string Name, string Value)[] variables) => Outcome.Of(Start(arguments, variables));

    /// <summary>Runs with --json, and expects success.</summary>
    public async Task<Outcome> Succeed(string arguments, params (string Name, string Value)[] variables) =>
        (await Run($"{arguments} --json", variables)).Exits(0);

    /// <summary>The JSON of an undisturbed embedded run of the model.</summary>
    public async Task<string> BitsOf(long samples, params string[] ignored) =>
        (await Succeed($"run model.ulam --samples {samples}")).Bits(ignored);

    /// <summary>The id of the only job, once its status shows samples.</summary>
    public async Task<string> AwaitProgress(string place = "")
    {
        var listed = await Eventually.Get(
            () => Succeed($"jobs {place}"), jobs => jobs.Json["jobs"]!.AsArray() is [{ } job] && (long)job["samples"]! > 0);
        return (string)listed.Json["jobs"]![0]!["job"]!;
    }

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        Folder.Dispose();
    }
}
