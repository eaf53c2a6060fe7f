namespace Ulam;

/// <summary>The cluster will not do what was asked, and asking again will not help.</summary>
/// <param name="message">The cause, fit to show to a user.</param>
[GenerateSerializer, Alias("ulam.job-refused")]
public sealed class JobRefusedException(string message) : Exception(message);
