using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Options;

/// <summary>An option that may be given many times, each time for another input or output.</summary>
internal sealed class RepeatedOption<TRequest, T> : JobOption<TRequest>
{
    private readonly OptionType<T> type;

    public RepeatedOption(string name, string valueName, OptionType<T> type, Phrase help)
        : base(name, valueName, help) => (this.type, IsRepeatable) = (type, true);

    public required int MostTimes { get; init; }

    /// <summary>The name that a value is for, which no two may share.</summary>
    public required Func<T, string> Subject { get; init; }

    public required Func<TRequest, IEnumerable<T>?> Get { get; init; }

    public required Func<TRequest, T[], TRequest> Set { get; init; }

    public override TRequest Read(TRequest request, IGivenOptions given)
    {
        T[] values = [.. given.TextsOf(this).Select(text => Parse(text, type.Read))];
        if (Repeated(values) is { } subject)
        {
            throw Error($"{Mention} gives '{subject}' twice");
        }

        return values is [] ? request : Set(request, values);
    }

    public override void Check(TRequest request)
    {
        var values = Get(request)?.ToArray() ?? throw Refusal(null, "a list, which may be empty");
        if (values.Length > MostTimes || (IsRequired && values.Length == 0))
        {
            throw Refusal(null, $"given {(IsRequired ? "1" : "up")} to {MostTimes:N0} times");
        }

        if (!values.All(type.IsValid))
        {
            throw Refusal(null, type.Expected);
        }

        if (Repeated(values) is { } subject)
        {
            throw Refusal(null, $"given only once for '{subject}'");
        }
    }

    private string? Repeated(T[] values) => values.CountBy(Subject).FirstOrDefault(subject => subject.Value > 1).Key;
}
