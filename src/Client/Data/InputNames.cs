using Ulam.Language;

namespace Ulam.Client.Data;

/// <summary>Matches a file's labels to a model's inputs, whatever their case, spaces or underscores.</summary>
/// <param name="declared">The model's inputs.</param>
/// <param name="overridden">Those that --set gives, whose data are not read.</param>
internal sealed class InputNames(IReadOnlyList<InputDeclaration> declared, IEnumerable<string> overridden)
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
        return [.. exact.Concat(loose).OrderBy(match => match.Index)];
    }

    private static string Key(string label) =>
        string.Concat(label.Where(character => character != '_' && !NumberText.IsBlank(character))).ToUpperInvariant();
}
