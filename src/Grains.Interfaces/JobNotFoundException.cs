namespace Ulam;

/// <summary>No job has this id.</summary>
/// <param name="message">Names the id.</param>
[GenerateSerializer, Alias("ulam.job-not-found")]
public sealed class JobNotFoundException(string message) : Exception(message);
