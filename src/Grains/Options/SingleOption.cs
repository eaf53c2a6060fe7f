using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Options;

/// <summary>An option with one value, or a switch.</summary>
internal sealed class SingleOption<TRequest, T> : JobOption<TRequest>
{
    private readonly OptionType<T> type;

    public SingleOption(string name, string? valueName, OptionType<T> type, Phrase help)
        : base(name, valueName, help) => (this.type, Choices) = (type, type.Choices);

    public required Func<TRequest, T> Get { get; init; }

    public required Func<TRequest, T, TRequest> Set { get; init; }

    public override TRequest Read(TRequest request, IGivenOptions given) =>
        given.TextsOf(this) is [var text] ? Set(request, Parse(text, type.Read)) : request;

    public override void Check(TRequest request)
    {
        if (!type.IsValid(Get(request)))
        {
            throw Refusal(Get(request), type.Expected);
        }
    }
}
