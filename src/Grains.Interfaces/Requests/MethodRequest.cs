namespace Ulam;

/// <summary>Each method has one subclass, which holds its options.</summary>
[GenerateSerializer, Alias("ulam.method-request")]
public abstract record MethodRequest
{
    /// <summary>Stop after running this long, with the result so far.</summary>
    [Id(0)]
    public TimeSpan? TimeLimit { get; init; }
}
