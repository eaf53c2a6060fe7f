using Ulam.Engine.Jobs;
using Ulam.Engine.Tilting;
using Ulam.Numerics.Designs;

namespace Ulam.Engine.Experiments;

/// <summary>What a pilot finds.</summary>
/// <param name="Tilt">What the normal scores are drawn from; null without a tilt.</param>
/// <param name="StratumOfPair">One cycle of the stratified design.</param>
internal sealed record Tuning(ScoreMixture? Tilt, int[] StratumOfPair)
{
    /// <summary>Under optimal allocation, the pairs that a stratum gets on average in a cycle.</summary>
    public const int PairsPerStratum = 8;

    /// <summary>What the tilt leaves in doubt.</summary>
    public TiltGap[] Gaps { get; init; } = [];

    /// <summary>It changes nothing, and gives the job the layout that it has after its pilot.</summary>
    public static Tuning Neutral(ReductionOptions options)
    {
        var pairs = options.Allocates ? PairsPerStratum : 1;
        var tilt = options.Tilt is null ? null : ScoreMixture.Of(ScoreComponent.Standard(0));
        return new(tilt, [.. Enumerable.Range(0, options.Strata * pairs).Select(pair => pair / pairs)]);
    }

    public static Tuning FromOutcome(byte[] bytes) => Bytes.Read(bytes[1..], reader =>
    {
        if (!reader.ReadBoolean())
        {
            return new Tuning(null, reader.ReadArray<int>());
        }

        var shares = reader.ReadArray<double>();
        var components = Array.ConvertAll(shares, _ => new ScoreComponent(reader.ReadArray<double>(), reader.ReadDouble()));
        var gaps = reader.ReadArray<TiltGap>();
        return new Tuning(new ScoreMixture(components, shares), reader.ReadArray<int>()) { Gaps = gaps };
    });

    /// <summary>Like every unit's outcome, it starts by saying that it is no fault.</summary>
    public byte[] ToOutcome() => Bytes.Write(writer =>
    {
        writer.Write(false);
        writer.Write(Tilt is not null);
        if (Tilt is not null)
        {
            writer.WriteArray<double>(Tilt.Shares);
            foreach (var component in Tilt.Components)
            {
                writer.WriteArray<double>(component.Mean);
                writer.Write(component.Scale);
            }

            writer.WriteArray<TiltGap>(Gaps);
        }

        writer.WriteArray<int>(StratumOfPair);
    });
}
