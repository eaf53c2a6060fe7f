using Ulam.Formats.Fields;
using Ulam.Formats.Text;
using Ulam.Grains.Mapping;

namespace Ulam.Formats.Results;

/// <summary>The message of a failure or a warning, and the facts behind it, unless an earlier release stored the message alone.</summary>
internal static class FaultJson
{
    public static IEnumerable<Member> Of(ResultWarning warning) =>
    [
        new("code", warning.Code),
        new("output", warning.Output),
        new("message", warning.Message),
        .. warning.Cause is { } cause ? Facts(cause, warning.Remedy, warning.Inputs) : [],
    ];

    public static IEnumerable<Member> Of(JobFailure? failure)
    {
        yield return new("error", failure?.Message);
        if (failure?.Cause is { } cause)
        {
            Member[] facts =
            [
                new("code", failure.Code),
                new("place", failure.Place is { } place ? MembersOf(place) : null),
                new("sample", failure.Sample is { } sample ? MembersOf(sample) : null),
                .. Facts(cause, failure.Remedy, failure.Inputs),
            ];
            yield return new("failure", facts);
        }
    }

    private static Member[] Facts(
        IReadOnlyList<MessagePart> cause, IReadOnlyList<MessagePart>? remedy, IReadOnlyDictionary<string, InputValue>? inputs) =>
    [
        new("inputs", inputs?.ToMembers()),
        new("cause", cause.ToPhrase().ToString()),
        new("remedy", remedy?.ToPhrase().ToString()),
        new("remedy_options", (remedy ?? []).Where(part => part.Kind == MessagePartKind.Option).Select(MembersOf)),
    ];

    private static Member[] MembersOf(MessagePart option) => [new("name", option.Text), new("value", option.Value)];

    private static Member[] MembersOf(ModelPlace place) => [new("file", place.File), new("line", place.Line), new("column", place.Column)];

    private static Member[] MembersOf(FailedSample sample) =>
        [new("kind", sample.Kind), new("number", sample.Number), new("chain", sample.Chain), new("can_replay", sample.CanReplay)];
}
