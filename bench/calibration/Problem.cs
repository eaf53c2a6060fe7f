using System.Globalization;

namespace Ulam.Calibration;

/// <summary>An exact answer.</summary>
/// <param name="Figure">What it is the answer for, as <see cref="Reading"/> takes it.</param>
/// <param name="Value">The answer.</param>
/// <param name="Tolerance">For a figure without an error bar, how near counts as right.</param>
internal sealed record Answer(string Figure, double Value, double? Tolerance);

/// <summary>One way to run a problem.</summary>
/// <param name="Method">Its row in the table.</param>
/// <param name="Arguments">Those of the command, without a model.</param>
/// <param name="IsEasy">Whether a warning is a false alarm.</param>
internal sealed record Trial(string Method, string[] Arguments, bool IsEasy);

/// <summary>A model with exact answers. problems/README.md gives the format of the files.</summary>
internal sealed record Problem(string Group, string Name, string Model, Trial[] Trials, Answer[] Answers, int Seeds, string? DataModel)
{
    private const int UsualSeeds = 400;

    public static IReadOnlyList<Problem> All { get; } = [.. typeof(Problem).Assembly.GetManifestResourceNames().Order().SelectMany(Read)];

    private static IEnumerable<Problem> Read(string group)
    {
        using var reader = new StreamReader(typeof(Problem).Assembly.GetManifestResourceStream(group)!);
        return ("\n" + reader.ReadToEnd()).Split("\n## ").Skip(1).Select(text => Parse(group, text.Split('\n')));
    }

    private static Problem Parse(string group, string[] lines)
    {
        IEnumerable<string> Marked(string mark) =>
            lines.Where(line => line.StartsWith(mark + " ", StringComparison.Ordinal)).Select(line => line[(mark.Length + 1)..]);
        return new Problem(
            group,
            lines[0],
            string.Join('\n', lines[1..]),
            [.. Marked("#easy").Select(line => ParseTrial(line, true)), .. Marked("#hard").Select(line => ParseTrial(line, false))],
            [.. Marked("#answer").Select(ParseAnswer)],
            (int)Marked("#seeds").Select(Number).DefaultIfEmpty(UsualSeeds).First(),
            Marked("#data").FirstOrDefault());
    }

    private static Trial ParseTrial(string line, bool isEasy) => line.Split(": ") is [var method, var command]
        ? new Trial(method, command.Split(' '), isEasy)
        : throw new FormatException($"'{line}' must be a method's name, a colon and a command");

    private static Answer ParseAnswer(string line) => line.Split([" = ", " +- "], StringSplitOptions.None) switch
    {
        [var figure, var value] => new Answer(figure, Number(value), null),
        [var figure, var value, var tolerance] => new Answer(figure, Number(value), Number(tolerance)),
        _ => throw new FormatException($"'{line}' must be a figure, = and a number"),
    };

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
