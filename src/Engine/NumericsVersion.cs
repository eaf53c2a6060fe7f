namespace Ulam.Engine;

/// <summary>Names the arithmetic behind results. Work done under one version is never merged with work done under another.</summary>
internal static class NumericsVersion
{
    /// <summary>Raise it with any change that gives other bits for the same model, inputs and seed.</summary>
    public const int Current = 3;
}
