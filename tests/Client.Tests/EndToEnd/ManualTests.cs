using System.Text.RegularExpressions;
using Ulam.Language;

namespace Ulam.Client.Tests.EndToEnd;

/// <summary>
/// Holds the manual to the product. A command that is followed by a "text" block must print that; its model is the latest "ulam" block,
/// unless an earlier command has used the name.
/// </summary>
public sealed partial class ManualTests : IDisposable
{
    private static readonly string Root = Path.Combine(AppContext.BaseDirectory, "Manual");

    private readonly Workspace user = new();

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Root, "*.md", SearchOption.AllDirectories).Select(page => Path.GetRelativePath(Root, page))];

    public void Dispose() => user.Dispose();

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Models_compile_and_commands_print_what_is_shown(string page)
    {
        var blocks = Block().Matches(Read(page)).Select(block => (Kind: block.Groups[1].Value, Text: block.Groups[2].Value)).ToArray();
        var model = "";
        foreach (var (index, (kind, text)) in blocks.Index())
        {
            if (kind == "ulam" && !text.Contains("use \""))
            {
                Assert.NotEmpty(ModelSource.Parse(page, model = text).OutputNames);
            }
            else if (kind == "sh" && blocks.ElementAtOrDefault(index + 1) is ("text", var shown))
            {
                var arguments = Command().Match(text).Groups[1].Value;
                var file = Path.GetFileName(arguments.Split(' ')[1]);
                if (!File.Exists(user.Folder[file]))
                {
                    user.Folder.Write(file, model);
                }

                var outcome = (await user.Run(arguments.Replace(arguments.Split(' ')[1], file))).Exits(0);
                Assert.Equal(Steady(shown), Steady($"{outcome.Output.TrimEnd()}\n{outcome.Error}"));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_pages_and_headings(string page) => Assert.All(Link().Matches(Read(page)), link =>
    {
        var target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
        var headings = Read(target).Split('\n').Where(line => line.StartsWith('#'))
            .Select(line => "#" + NotInAnchor().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant());
        Assert.Contains(link.Groups[2].Value, headings.Append(""));
    });

    [Fact]
    public void The_readme_shows_the_example_that_it_runs() =>
        Assert.Contains(
            Block().Matches(Read("README.md")).First(block => block.Groups[1].Value == "ulam").Groups[2].Value,
            Read("examples/asian-option.ulam"));

    private static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));

    private static string Steady(string output) => TimeAndId().Replace(output.ReplaceLineEndings("\n"), "").Trim();

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(?:ulam|dotnet run .* --) (.*)$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\]\(([\w/.-]+\.md|(?=#))(#[\w-]+)?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();

    [GeneratedRegex(@" in [\d.]+ s|, job \S+")]
    private static partial Regex TimeAndId();
}
