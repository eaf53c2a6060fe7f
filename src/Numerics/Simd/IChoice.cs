namespace Ulam.Numerics.Simd;

/// <summary>A truth value as a type argument, so that a kernel is compiled once for each answer and never tests it.</summary>
internal interface IChoice;

internal struct Yes : IChoice;

internal struct No : IChoice;
