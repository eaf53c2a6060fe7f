namespace Ulam.Numerics.Designs;

/// <summary>
/// A shift of normal scores by dimension, and how to draw the scores one by one given their sum s along its direction. With m = s at
/// first and an independent normal e, a score is direction * m + spread * e, and m then falls by kick * e. Each table ends with an
/// entry that changes nothing, for all later dimensions.
/// </summary>
internal sealed record ShiftTables(double[] Shift, double[] Direction, double[] Spread, double[] Kick)
{
    /// <summary>Those of several shifts, one after the other.</summary>
    public static ShiftTables Join(ShiftTables[] parts) => new(
        [.. parts.SelectMany(part => part.Shift)],
        [.. parts.SelectMany(part => part.Direction)],
        [.. parts.SelectMany(part => part.Spread)],
        [.. parts.SelectMany(part => part.Kick)]);

    public static ShiftTables Of(double[] shift)
    {
        var length = Math.Sqrt(shift.Sum(part => part * part));
        double[] direction = [.. shift.Select(part => length > 0 ? part / length : 0), 0], spread = [.. direction], kick = [.. direction];
        var later = 0.0;
        for (var i = direction.Length - 1; i >= 0; i--)
        {
            var remaining = later + (direction[i] * direction[i]);
            spread[i] = remaining > 0 ? Math.Sqrt(later / remaining) : 1;
            kick[i] = later > 0 ? direction[i] / Math.Sqrt(remaining) / Math.Sqrt(later) : 0;
            later = remaining;
        }

        return new([.. shift, 0], direction, spread, kick);
    }
}
