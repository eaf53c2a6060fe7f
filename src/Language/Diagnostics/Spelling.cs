namespace Ulam.Language.Diagnostics;

internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>"Did you mean ...?" for the nearest candidate, if one is near enough.</summary>
    public static string? Suggest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestCompared)
        {
            return null;
        }

        var allowed = name.Length switch { <= 2 => 0, <= 5 => 1, <= 9 => 2, _ => 3 };
        var nearest = candidates
            .Where(candidate => candidate != name && candidate.Length <= LongestCompared)
            .Select(candidate => (Name: candidate, Distance: Distance(name, candidate, allowed)))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .FirstOrDefault();
        return nearest.Name is null ? null : $"Did you mean '{nearest.Name}'?";
    }

    /// <summary>The same, for a candidate that differs only in case.</summary>
    public static string? SuggestCase(string name, IEnumerable<string> candidates) =>
        Suggest(name, candidates.Where(candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase)));

    /// <summary>
    /// Edits between the two, ignoring case; null if their lengths alone rule the pair out. A swap of neighbours is one edit, and an
    /// abbreviation is barely allowed.
    /// </summary>
    private static int? Distance(string a, string b, int allowed)
    {
        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        var abbreviated = Math.Min(a.Length, b.Length) >= 3
            && (a.StartsWith(b, StringComparison.Ordinal) || b.StartsWith(a, StringComparison.Ordinal));
        if (Math.Abs(a.Length - b.Length) > allowed)
        {
            return abbreviated ? allowed : null;
        }

        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var substitution = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, substitution);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
