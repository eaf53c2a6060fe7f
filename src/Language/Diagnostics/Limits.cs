namespace Ulam.Language.Diagnostics;

/// <summary>What a model may ask for. Together they bound the time, stack and memory that compiling any text takes.</summary>
internal static class Limits
{
    /// <summary>Of a model and all that it uses.</summary>
    public const int Characters = 1_000_000;

    public const int UsedFiles = 100;

    public const int PathCharacters = 250;

    /// <summary>Brackets, blocks and calls inside one another. Every walk over a model recurses in proportion to it.</summary>
    public const int Nesting = 200;

    /// <summary>Operations and statements, counting a function's body at each call.</summary>
    public const int InlinedSize = 200_000;

    public const int ArrayElements = 16_000_000;

    /// <summary>Numbers in all arrays that are computed once from the inputs.</summary>
    public const long FixedNumbers = 64_000_000;

    /// <summary>Numbers that one sample holds. A thread runs at least eight samples together.</summary>
    public const long SampleNumbers = 5_000_000;

    public const int OutputElements = 10_000;

    public const int Controls = 32;
}
