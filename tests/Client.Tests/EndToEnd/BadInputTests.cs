namespace Ulam.Client.Tests.EndToEnd;

public sealed class BadInputTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Theory]
    [InlineData("", "give a command")]
    [InlineData("run model.ulam --samples -5", "--samples is '-5'")]
    [InlineData("run model.ulam --precision 0", "--precision is '0'")]
    [InlineData("run model.ulam --time soon", "--time is 'soon'")]
    [InlineData("run model.ulam --confidence 95", "--confidence is '95'")]
    [InlineData("run model.ulam --threads 0", "--threads is '0'")]
    [InlineData("run model.ulam --seed 0.5", "--seed is '0.5'")]
    [InlineData("run model.ulam --max-steps 0", "--max-steps is '0'")]
    [InlineData("run model.ulam --set vol", "NAME=VALUE")]
    [InlineData("run model.ulam --set vol=0,3", "vol")]
    [InlineData("run model.ulam --set vol=1 --set vol=2", "twice")]
    [InlineData("run model.ulam --set vool=1", "'vol'")]
    [InlineData("run model.ulam --set vool=1 --detach", "'vol'")]
    [InlineData("run model.ulam --cluster 30000", "HOST:PORT")]
    [InlineData("run model.ulam --cluster 127.0.0.1:1 --certs nowhere", "ca.crt")]
    [InlineData("run missing.ulam", "no such file")]
    [InlineData("run model", "did you mean 'model.ulam'")]
    [InlineData("run .", "it is a folder")]
    [InlineData("check /dev/zero", "1,000,000 characters")]
    [InlineData("run claims.csv", "ulam run MODEL.ulam --data claims.csv")]
    [InlineData("run model.ulam --data model.ulam", "is a model")]
    [InlineData("run model.ulam --missing skip", "drop or keep")]
    [InlineData("run model.ulam --dates ymd", "dmy or mdy")]
    [InlineData("run newsvendor", "ulam examples newsvendor > newsvendor.ulam")]
    [InlineData("run model.ulam --samples 1,000,000", "10_000 or 1e4")]
    [InlineData("run model.ulam --csv --json", "--csv needs a value")]
    [InlineData("run model.ulam --csv out.xlsx", "name its file out.csv")]
    [InlineData("run model.ulam --design sobol --save-draws a.csv", "does not go with --design")]
    [InlineData("run model.ulam --csv -", "it takes a file's name")]
    [InlineData("infer model.ulam --csv a.csv --save-draws ./a.csv", "would both write")]
    [InlineData("status ../x", "not a job's id")]
    [InlineData("delete aaaa-bbbb-cccc", "no job aaaa-bbbb-cccc")]
    [InlineData("serve", "--redis")]
    [InlineData("serve --redis 127.0.0.1:1 --silo-port 70000", "--silo-port is '70000'")]
    public async Task A_mistake_is_named_and_exits_with_2(string arguments, string message) =>
        Assert.Empty((await user.Run(arguments)).Exits(2, message).Output);

    [Fact]
    public async Task A_bad_variable_is_named_as_such() =>
        (await user.Run("run model.ulam", ("ULAM_THREADS", "many"))).Exits(2, "ULAM_THREADS is 'many'");

    [Fact]
    public async Task A_home_that_cannot_be_written_or_read_is_explained()
    {
        Directory.CreateDirectory(user.Home);
        user.Folder.Write("home/jobs.db", "This is not a database, though it is long enough to have a header.");

        (await user.Run("run model.ulam")).Exits(2, "jobs.db", "not a database", "ULAM_HOME");
        (await user.Run("run model.ulam", ("ULAM_HOME", user.Folder["model.ulam"]))).Exits(2, "it is a file", "ULAM_HOME");
        (await user.Run("run model.ulam", ("ULAM_HOME", user.Folder["model.ulam/home"]))).Exits(2, "cannot store jobs", "ULAM_HOME");
    }

    [Fact]
    public async Task Escapes_and_markup_in_a_name_stay_text()
    {
        const string Name = "[red]\e[2J';--.ulam";
        user.Folder.Write(Name, Workspace.Model);

        await user.Succeed($"run {Name} --samples 10");
        var texts = new[] { await user.Run("jobs"), await user.Run($"run {Name} --set no=1"), await user.Run($"run x{Name}") };

        Assert.Contains("[red]\uFFFD[2J';--.ulam", texts[0].Output);
        Assert.All(texts, text => Assert.DoesNotContain('\e', text.Output + text.Error));
        Assert.Equal(Name, (string?)(await user.Succeed("jobs")).Json["jobs"]![0]!["model"]);
    }
}
