using Ulam.Grains.Options;
using Ulam.Grains.Requests;

namespace Ulam.Client.Tests.EndToEnd;

public sealed class DataFileTests : IDisposable
{
    private readonly Workspace user = new();

    public DataFileTests()
    {
        user.Folder.Write("plots.csv", "Field,Yield\n<b>west,4\n=east,1\n<b>west,NA\n[red]north\e,-2\n=east,3\n<b>west,5\n");
        user.Folder.Write("plots.ulam", """
            input field
            input yield
            level[1..max(field)] ~ normal(0, 1)
            observe yield ~ normal(level[field], 1)
            """);
    }

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Labels_and_skipped_values_reach_every_form_of_a_stored_result_as_text()
    {
        var job = await user.Succeed("infer plots.ulam --data plots.csv --missing keep --draws 200");
        var table = (await user.Run($"result {job.Id} --csv out.csv --report out.html")).Exits(0).Output;
        var (csv, page) = (File.ReadAllLines(user.Folder["out.csv"]), File.ReadAllText(user.Folder["out.html"]));

        Assert.Equal(["<b>west", "=east", "[red]north\e"], job.Json["labels"]!["field"]!.AsArray().Select(label => (string?)label));
        Assert.Equal(1, (int)job.Json["missing_observations"]!);
        Assert.Equal(job.Bits(), (await user.Succeed($"result {job.Id}")).Bits());
        Assert.Matches(@"field +3 +\[red\]north\uFFFD\n.*; 1 missing observation skipped;", table);
        Assert.EndsWith(",missing_observations,label_input,label_number,label", csv[0]);
        Assert.EndsWith(",field,2,'=east", csv[5]);
        Assert.Contains("<td>&lt;b&gt;west</td>", page);
        Assert.Contains("1 missing observation skipped", page);
        Assert.Matches(@"level\[3\] \[red\]north\uFFFD +-", table);
        Assert.Contains("<td>level[1] &lt;b&gt;west</td>", page);
        Assert.StartsWith("level[1],", csv[1]);
    }

    [Theory]
    [InlineData("other", 1, "labels for an input to which it gives no value")]
    [InlineData("field", InputRules.MaxLabelCharacters, "longer than the limit")]
    public void A_silo_checks_the_labels_that_a_program_sends(string input, int length, string message)
    {
        var request = new JobRequest
        {
            ModelText = "",
            Inputs = new Dictionary<string, InputValue> { ["field"] = InputValue.Vector(1) },
            Labels = new Dictionary<string, IReadOnlyList<string>> { [input] = [new string('a', length)] },
        };

        Assert.Contains(message, Assert.Throws<JobRefusedException>(() => RequestRules.Check(request)).Message);
    }

    [Fact]
    public async Task Check_shows_how_each_input_was_read()
    {
        user.Folder.Write("paid.csv", "origin,1,2,3\n2021,100,50,10\n2022,110,55,\n2023,120,,\n");
        user.Folder.Write("paid.ulam", "input paid\ninput yield\noutput first = paid[1, 1]");

        var shown = (await user.Run("check paid.ulam --data paid=paid.csv --data plots.csv --missing drop")).Exits(0).Output;
        var json = (await user.Succeed("check plots.ulam --data plots.csv --missing keep")).Json;

        Assert.Contains("from paid.csv, B2:D4\n       starts [100, 50, 10], [110, 55, NaN], [120, NaN, NaN]\n", shown);
        Assert.Contains("the header in row 1 and the labels in column A (origin) are left out", shown);
        Assert.Contains("from plots.csv, B2:B7 (Yield)\n       1 row of 6 is dropped for a missing value: row 4", shown);
        Assert.Equal("A2:A7 (Field)", (string?)json["inputs"]!["field"]!["source"]!["place"]);
        Assert.Equal(1, (int)json["missing_observations"]!);
    }

    [Fact]
    public async Task No_file_that_the_command_reads_is_written()
    {
        user.Folder.Write("start", """{"level": [0, 0]}""");
        File.CreateSymbolicLink(user.Folder["link.csv"], "plots.ulam");

        (await user.Run("infer plots.ulam --data plots.csv#A1:B3 --csv plots.csv")).Exits(2, "would overwrite it");
        (await user.Run("run model.ulam --csv link.csv")).Exits(2, "would overwrite it");
        (await user.Run("infer plots.ulam --data plots.csv#A1:B3 --init start --csv start")).Exits(2, "would overwrite it");
    }
}
