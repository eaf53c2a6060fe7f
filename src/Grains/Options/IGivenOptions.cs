namespace Ulam.Grains.Options;

/// <summary>The options that a user gave to a client, as text.</summary>
internal interface IGivenOptions
{
    /// <summary>One text for each time that the option was given. A switch's text is empty.</summary>
    IReadOnlyList<string> TextsOf(JobOption option);

    /// <summary>The named values that a text stands for: on the command line, those in the file of that name.</summary>
    /// <exception cref="FormatException">Its message completes "it must be ...".</exception>
    IReadOnlyDictionary<string, InputValue> ValuesOf(JobOption option, string text);

    bool Has(JobOption option) => TextsOf(option).Count > 0;
}
