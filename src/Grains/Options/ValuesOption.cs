using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Options;

/// <summary>An option whose value is numbers, vectors and matrices by name, which the command line takes from a file.</summary>
internal sealed class ValuesOption<TRequest>(string name, Phrase help) : JobOption<TRequest>(name, "FILE", help)
{
    public required Func<TRequest, IReadOnlyDictionary<string, InputValue>?> Get { get; init; }

    public required Func<TRequest, IReadOnlyDictionary<string, InputValue>, TRequest> Set { get; init; }

    public override TRequest Read(TRequest request, IGivenOptions given) =>
        given.TextsOf(this) is [var text] ? Set(request, Parse(text, source => given.ValuesOf(this, source))) : request;

    public override void Check(TRequest request) =>
        InputRules.Check(Get(request) ?? throw Refusal(null, "a dictionary, which may be empty"));
}
