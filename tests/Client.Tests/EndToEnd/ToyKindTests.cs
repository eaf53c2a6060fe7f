using System.Globalization;

namespace Ulam.Client.Tests.EndToEnd;

/// <summary>tests/ToyKind adds a kind of job through files of its own and two lines that register it.</summary>
public sealed class ToyKindTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Its_option_and_its_fields_reach_the_table_JSON_CSV_and_report()
    {
        await user.Succeed("run model.ulam --samples 60 --save-draws samples.csv");
        var prices = File.ReadLines(user.Folder["samples.csv"]).Skip(1).Select(row => row.Split(',')[1]).ToArray();
        var (sample, peak) = prices.Index().MaxBy(price => double.Parse(price.Item, CultureInfo.InvariantCulture));

        var first = (await Toy("peak model.ulam --tries 7 --json")).Exits(0);
        var extended = (await Toy($"extend {first.Id} --samples 60 --json")).Exits(0).Json;
        var stored = (await Toy($"result {first.Id} --csv peak.csv --report peak.html")).Exits(0);

        Assert.Equal(7, (int)first.Json["samples"]!);
        Assert.Equal(("peak", peak, sample), ((string)extended["kind"]!, $"{extended["peak"]}", (int)extended["peak_sample"]!));
        Assert.Matches($@"\A +peak +in sample\n{peak} +{sample}\n60 samples in ", stored.Output);
        Assert.Equal($"peak,peak_sample\n{peak},{sample}\n", File.ReadAllText(user.Folder["peak.csv"]));
        Assert.Contains($">{peak}</td>", File.ReadAllText(user.Folder["peak.html"]));
    }

    [Fact]
    public async Task Its_option_has_help_and_is_checked()
    {
        var help = (await Toy("peak --help")).Exits(0).Output;

        Assert.All(["--tries <N>", "How many samples to look at.", "ulam peak loss.ulam --tries 500"], line => Assert.Contains(line, help));
        (await Toy("peak model.ulam --tries 0")).Exits(2, "--tries is '0', but must be a whole number from 1 to 1000");
    }

    private Task<Outcome> Toy(string arguments) =>
        Outcome.Of(user.StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, "Ulam.ToyKind.dll"), .. arguments.Split(' ')]));
}
