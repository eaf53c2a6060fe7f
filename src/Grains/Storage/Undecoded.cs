namespace Ulam.Grains.Storage;

/// <summary>Reading a value as this type gives its ETag without decoding it.</summary>
internal sealed class Undecoded;
