using Ulam.Formats.Text;

namespace Ulam.Formats.Fields;

/// <summary>Values of inputs in a result: a search's best point, or the point at which a fault came.</summary>
internal static class InputFields
{
    public static IEnumerable<Member> ToMembers(this IReadOnlyDictionary<string, InputValue> inputs) => inputs.Select(
        input => new Member(input.Key, input.Value.Dimensions is [] ? input.Value.Elements[0] : input.Value.Elements.ToArray()));

    /// <summary>Each number, with a subscript if it is an element of a vector.</summary>
    public static IEnumerable<(string Name, double Value)> Elements(this IReadOnlyDictionary<string, InputValue> inputs) =>
        inputs.SelectMany(input => input.Value.Elements.ToArray().Select(
            (value, i) => (input.Value.Dimensions is [] ? input.Key : $"{input.Key}[{i + 1}]", value)));
}
