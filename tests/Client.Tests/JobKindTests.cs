using Ulam.Client.Jobs;
using Ulam.Engine.Inference;
using Ulam.Formats.Fields;
using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Grains.Requests;

namespace Ulam.Client.Tests;

/// <summary>Finds the pieces of a kind of job, an option or a field that were forgotten.</summary>
public sealed class JobKindTests
{
    public static TheoryData<string> Kinds => [.. JobKinds.All.Select(kind => kind.Name)];

    [Fact]
    public void Every_request_of_the_contract_has_one_kind()
    {
        var requests = typeof(MethodRequest).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(MethodRequest)));

        Assert.All(requests, type => Assert.Single(JobKinds.All, kind => kind.Owns((MethodRequest)Activator.CreateInstance(type)!)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_kind_has_a_presenter_whose_example_is_a_valid_job(string name)
    {
        var method = Submission.ReadMethod(Requests.Root.Parse($"{name} {JobPresenters.For(name).Example}"));

        RequestRules.Check(method);
        Assert.Equal(name, method.Kind().Name);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_manual_names_its_options_and_its_fields(string name)
    {
        var pages = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Manual", "docs"), "*.md");
        var manual = string.Concat(pages.Select(File.ReadAllText));
        var presenter = JobPresenters.For(name);
        var ofOutputs = OutputFields.Moments.Concat(OutputFields.Distribution).Concat(presenter.OwnOutputFields);

        Assert.All(JobKinds.Named(name).Options, option => Assert.Contains($"`--{option.Name}", manual));
        Assert.All(presenter.Fields.Select(field => field.Name).Concat(ofOutputs.Select(field => field.Name)), field =>
            Assert.True(manual.Contains($"`{field}`", StringComparison.Ordinal), $"The manual lacks {field}."));
    }

    [Fact]
    public void The_engine_has_the_defaults_of_the_contract()
    {
        var usual = new InferenceOptions();
        var mapped = (InferenceOptions)JobKinds.Named("infer").ToOptions(new InferenceRequest());

        Assert.Equal(usual, mapped with { Start = usual.Start });
    }

    [Fact]
    public void Every_figure_of_an_output_reaches_the_contract_and_the_JSON()
    {
        var summary = new Engine.Jobs.OutputSummary("y", 1);
        var figures = Array.FindAll(summary.GetType().GetProperties(), each => each.PropertyType.IsAssignableFrom(typeof(double)));
        foreach (var (index, figure) in figures.Index())
        {
            figure.SetValue(summary, 1000.5 + index);
        }

        var json = ResultJson.Of(new JobResult { Id = "", Kind = "run", Outputs = [summary.ToResult()] });

        Assert.NotEmpty(figures);
        Assert.All(figures, figure => Assert.Contains($"{figure.GetValue(summary)}", json));
    }
}
