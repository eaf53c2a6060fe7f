using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Experiments;

/// <summary>Its members have the numbers of the contract's.</summary>
internal enum Design
{
    Random,
    Antithetic,
    LatinHypercube,
    Stratified,
    Sobol,
}

/// <summary>The values that one input takes in a sweep.</summary>
internal sealed record SweepAxis(string Input, double[] Values);

/// <summary>The ways in which a job departs from plain Monte Carlo, other than by its model's statements.</summary>
internal sealed record ReductionOptions
{
    public const int MaxStrata = 10_000;
    public const int MaxAllocatedStrata = 2_000;
    public const int MaxSweepPoints = 1_000;

    public Design Design { get; init; }

    /// <summary>For the stratified design, and for "stratify".</summary>
    public int Strata { get; init; } = 100;

    /// <summary>Whether a pilot gives more samples to the strata that vary more.</summary>
    public bool Allocates { get; init; }

    /// <summary>The output for which a pilot fits a mixture of shifts of the normal scores.</summary>
    public string? Tilt { get; init; }

    /// <summary>The input that doubles from level to level.</summary>
    public string? Multilevel { get; init; }

    /// <summary>The input n for which the outputs are 2 f(2n) - f(n).</summary>
    public string? Extrapolate { get; init; }

    public IReadOnlyList<SweepAxis> Sweep { get; init; } = [];

    public bool NeedsPilot => Tilt is not null || Allocates;

    public bool IsPlain => Design == Design.Random && Tilt is null && Multilevel is null && Extrapolate is null && Sweep.Count == 0;

    public static void Require(bool holds, Phrase otherwise, Phrase? remedy = null)
    {
        if (!holds)
        {
            throw Mistake.Of(FaultCode.Option, otherwise, remedy);
        }
    }

    /// <summary>Refuses the combinations that are not sound.</summary>
    public void Check(bool hasPrecision, bool hasQuantiles)
    {
        var mostStrata = Allocates ? MaxAllocatedStrata : MaxStrata;
        Require(Strata >= 2 && Strata <= mostStrata, $"{Option("strata")} is {Strata}, but must be from 2 to {mostStrata}");
        Require(
            !Allocates || Design == Design.Stratified,
            $"{Option("allocation", "optimal")} shares samples among strata, so it needs {Option("design", "stratified")}");
        Require(Sweep.DistinctBy(axis => axis.Input).Count() == Sweep.Count, $"{Option("sweep")} names an input twice");
        Require(Sweep.All(axis => axis.Values.Length > 0 && axis.Values.All(double.IsFinite)), $"{Option("sweep")} needs finite values");
        Require(
            Sweep.Aggregate(1.0, (points, axis) => points * axis.Values.Length) <= MaxSweepPoints,
            $"{Option("sweep")} has more than {MaxSweepPoints} points");
        if (Multilevel is not null)
        {
            Require(
                hasPrecision,
                $"{Option("multilevel")} picks its levels and samples to reach a root mean square error",
                $"Give one with {Option("precision")}.");
            Require(Extrapolate is null, $"{Option("multilevel")} and {Option("extrapolate")} both remove the bias of a grid; choose one");
            Require(!hasQuantiles, $"{Option("multilevel")} cannot give {Option("quantiles")}, since quantiles do not add up over levels");
            Require(
                !NeedsPilot,
                $"{Option("multilevel")} cannot go with {Option("tilt")} or {Option("allocation", "optimal")}, "
                    + $"since a pilot fits the draws of one level only");
            Require(
                Sweep.Count == 0,
                $"{Option("multilevel")} cannot go with {Option("sweep")}, since each point would need levels of its own",
                $"Try {Option("extrapolate")}.");
        }
    }
}
