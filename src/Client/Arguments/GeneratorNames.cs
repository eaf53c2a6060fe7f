namespace Ulam.Client.Arguments;

internal static class GeneratorNames
{
    public static string Name(this RandomGenerator generator) => generator.ToString().ToLowerInvariant();

    public static RandomGenerator? Find(string name) => Enum.GetValues<RandomGenerator>().Cast<RandomGenerator?>()
        .FirstOrDefault(generator => name.Equals(generator.ToString(), StringComparison.OrdinalIgnoreCase));

    public static RandomGenerator Parse(string name) => Find(name) ?? throw new FormatException("philox, mrg32k3a or mcg128");
}
