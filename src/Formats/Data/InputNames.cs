using System.Text.RegularExpressions;
using Ulam.Language;
using static Ulam.Formats.Data.Cells.WordText;

namespace Ulam.Formats.Data;

/// <summary>Matches a file's labels to a model's inputs, whatever their case, spaces or underscores.</summary>
/// <param name="declared">The model's inputs.</param>
/// <param name="overridden">Those that --set gives, whose data are not read.</param>
internal sealed partial class InputNames(IReadOnlyList<InputDeclaration> declared, IEnumerable<string> overridden)
{
    private readonly ILookup<string, InputDeclaration> byKey = declared.ToLookup(input => Key(input.Name));
    private readonly HashSet<string> overridden = [.. overridden];

    public IReadOnlyList<InputDeclaration> Declared => declared;

    public bool IsOverridden(string name) => overridden.Contains(name);

    /// <summary>
    /// Each label with each input that it may stand for. An exact spelling claims both its label and its input, so that n and N can
    /// be told apart; the caller refuses whatever still comes twice.
    /// </summary>
    public List<(int Index, InputDeclaration Input)> Match(IReadOnlyList<object?> labels)
    {
        var loose = labels.Index()
            .SelectMany(label => label.Item is string text ? byKey[Key(text)].Select(input => (label.Index, Input: input)) : []).ToList();
        var exact = loose.FindAll(match => ((string)labels[match.Index]!).Trim() == match.Input.Name);
        var claimedLabels = exact.Select(match => match.Index).ToHashSet();
        var claimedInputs = exact.Select(match => match.Input).ToHashSet();
        loose.RemoveAll(match => claimedLabels.Contains(match.Index) || claimedInputs.Contains(match.Input));
        var named = exact.Concat(loose).ToArray();
        var withUnit = Spare(labels, named).SelectMany(label => byKey[Key(Unit().Replace(label.Text, ""))]
            .Where(input => !input.HasDefault && !Array.Exists(named, match => match.Input == input))
            .Select(input => (label.Index, Input: input)));
        return [.. named.Concat(withUnit).OrderBy(match => match.Index)];
    }

    /// <summary>The inputs without a value or a column whose names go on from a label, as <c>arm_drug</c> does from <c>Arm</c>.</summary>
    public List<(int Index, InputDeclaration Input, string Level)> MatchLevels(IReadOnlyList<object?> labels)
    {
        var named = Match(labels);
        var columns = Spare(labels, []).ToLookup(label => Key(label.Text), label => label.Index);
        return
        [
            .. from input in declared
               where !input.HasDefault && !IsOverridden(input.Name) && !named.Exists(match => match.Input == input)
               from cut in Enumerable.Range(1, input.Name.Length - 1)
               where input.Name[cut] == '_'
               from index in columns[Key(input.Name[..cut])]
               select (index, input, Key(input.Name[cut..])),
        ];
    }

    private static IEnumerable<(int Index, string Text)> Spare(
        IReadOnlyList<object?> labels, IEnumerable<(int Index, InputDeclaration Input)> matches) => labels.Index()
        .Where(label => label.Item is string)
        .ExceptBy(matches.Select(match => match.Index), label => label.Index)
        .Select(label => (label.Index, (string)label.Item!));

    /// <summary>As in "Load (MW)", "dose [mg]" or "I / mA", but not "x[1]".</summary>
    [GeneratedRegex(@"(?:[(\[](?![\d, ]*[)\]])[^()\[\]]*[)\]]| / [^\s/]+)\s*\z")]
    private static partial Regex Unit();
}
