namespace Ulam;

/// <summary>What only one kind of job finds. Such a kind has one subclass, as it has one of <see cref="MethodRequest"/>.</summary>
[GenerateSerializer, Alias("ulam.method-findings")]
public abstract record MethodFindings;
