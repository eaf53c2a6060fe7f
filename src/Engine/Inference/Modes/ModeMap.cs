using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Modes;

/// <summary>A coordinate along which modes are compared. That of an angle goes by its share of the range, whose two ends meet.</summary>
internal readonly record struct ModeAxis(int Coordinate, bool IsAngle)
{
    public double Place(ReadOnlySpan<double> position) => IsAngle ? Rotation.ShareAt(position[Coordinate]) : position[Coordinate];

    public double Spread(Mode mode) =>
        IsAngle && Place(mode.Centre) is var share ? share * (1 - share) * mode.Spread[Coordinate] : mode.Spread[Coordinate];

    public double Gap(double a, double b) => IsAngle ? Math.Min(Math.Abs(a - b), 1 - Math.Abs(a - b)) : Math.Abs(a - b);

    /// <summary>The distance of two modes over the sum of their spreads.</summary>
    public double Separation(Mode a, Mode b) => Gap(Place(a.Centre), Place(b.Centre)) / (Spread(a) + Spread(b));
}

/// <summary>Tells which mode a chain is in, by the few coordinates that set the modes apart.</summary>
/// <param name="Axes">Those coordinates.</param>
/// <param name="Centres">Along them, mode after mode.</param>
/// <param name="Spreads">Likewise.</param>
internal sealed record ModeMap(ModeAxis[] Axes, double[] Centres, double[] Spreads)
{
    /// <summary>A chain that is in none of them, or between two.</summary>
    public const int Nowhere = -1;

    /// <summary>The mean square of the scores within which a point is in a mode. A mere excursion from another stays outside.</summary>
    private const double Core = 4;

    public static ModeMap Empty { get; } = new([], [], []);

    public static ModeMap Of(Mode[] modes, ModeAxis[] axes) => new(
        axes,
        [.. modes.SelectMany(mode => axes.Select(axis => axis.Place(mode.Centre)))],
        [.. modes.SelectMany(mode => axes.Select(axis => axis.Spread(mode)))]);

    public static ModeMap Read(BinaryReader reader)
    {
        var axes = reader.ReadArray<int>().Zip(reader.ReadArray<bool>(), (coordinate, isAngle) => new ModeAxis(coordinate, isAngle));
        return new([.. axes], reader.ReadArray<double>(), reader.ReadArray<double>());
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<int>(Array.ConvertAll(Axes, axis => axis.Coordinate));
        writer.WriteArray<bool>(Array.ConvertAll(Axes, axis => axis.IsAngle));
        writer.WriteArray<double>(Centres);
        writer.WriteArray<double>(Spreads);
    }

    [MethodImpl(Jit.Hot)]
    public int Locate(ReadOnlySpan<double> position)
    {
        var (found, least) = (Nowhere, double.PositiveInfinity);
        for (int mode = 0, at = 0; at < Centres.Length; mode++)
        {
            double squares = 0, volume = 1;
            foreach (var axis in Axes)
            {
                var score = axis.Gap(axis.Place(position), Centres[at]) / Spreads[at];
                (squares, volume) = (squares + (score * score), volume * Spreads[at++]);
            }

            if ((squares / 2) + Maths.Log(volume) is var surprise && surprise < least)
            {
                (found, least) = (squares <= Core * Axes.Length ? mode : Nowhere, surprise);
            }
        }

        return found;
    }
}
