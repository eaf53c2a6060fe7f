using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Inference.Modes;

/// <summary>Weighs a peak as the normal law that has its height and its curvature.</summary>
internal static class LaplaceApproximation
{
    /// <summary>If the top seems higher than the point by more than this, the point is not at the peak.</summary>
    private const double NearTheTop = 0.05;

    /// <summary>Null unless the point is a smooth peak.</summary>
    public static Mode? At(Landscape landscape, double[] peak)
    {
        var gradient = new double[peak.Length];
        var height = landscape.HeightAt(peak, gradient);
        var curvature = peak.Select((_, axis) => Bend(landscape, peak, axis)).ToArray();

        // On a unit diagonal, scales that differ by many powers of ten lose no digits.
        double[] units = [.. curvature.Select((row, i) => 1 / Math.Sqrt(row[i]))];
        double Scaled(int i, int j) => (curvature[i][j] + curvature[j][i]) / 2 * units[i] * units[j];
        double[][] scaled = [.. curvature.Select((row, i) => row.Select((_, j) => Scaled(i, j)).ToArray())];
        if (!scaled.All(row => row.All(double.IsFinite)) || (new SymmetricEigen(scaled) is var eigen && !(eigen.Values.Min() > 1e-9)))
        {
            return null;
        }

        double[] slopes = [.. gradient.Zip(units, (slope, unit) => slope * unit)];
        var covariance = eigen.Map(value => 1 / value);
        var shortfall = Vectors.Dot(slopes, Array.ConvertAll(covariance, row => Vectors.Dot(row, slopes))) / 2;
        var logVolume = Vectors.Sum(Array.ConvertAll(units, Maths.Log)) - (Vectors.Sum([.. eigen.Values.Select(Maths.Log)]) / 2);
        double[] spread = [.. covariance.Select((row, i) => Math.Sqrt(row[i]) * units[i])];
        return shortfall < NearTheTop ? new Mode(peak, spread, height + logVolume, []) : null;
    }

    /// <summary>How the gradient falls along one axis, over about a tenth of a standard deviation.</summary>
    private static double[] Bend(Landscape landscape, double[] peak, int axis)
    {
        double[] point = [.. peak], ahead = new double[peak.Length], behind = new double[peak.Length];
        var step = 1e-5 * (1 + Math.Abs(peak[axis]));
        for (var round = 0; round < 2 && double.IsFinite(step); round++)
        {
            point[axis] = peak[axis] + step;
            var isPossible = double.IsFinite(landscape.HeightAt(point, ahead));
            point[axis] = peak[axis] - step;
            isPossible &= double.IsFinite(landscape.HeightAt(point, behind));
            Vectors.AddScaled(behind, -1, ahead);
            Vectors.Scale(behind, isPossible ? 0.5 / step : double.NaN);
            step = 0.1 / Math.Sqrt(behind[axis]);
        }

        return behind;
    }
}
