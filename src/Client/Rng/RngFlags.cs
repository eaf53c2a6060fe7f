using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using MathNet.Numerics.Random;
using Ulam.Client.Arguments;
using Ulam.Grains.Mapping;
using Ulam.Grains.Options;
using Ulam.Numerics.Generators;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Rng;

/// <summary>Numbers from a generator, in the order that the name describes.</summary>
internal sealed record Sequence(string Order, Func<double> Next, IDisposable? Memory = null) : IDisposable
{
    public void Dispose() => Memory?.Dispose();
}

/// <summary>The options that say which numbers <c>ulam rng</c> works on.</summary>
internal static partial class RngFlags
{
    private const string OneSequence = "one sequence";

    private static readonly Flag Generator = new("--generator", "NAME", "philox (default), mrg32k3a, mcg128, mt19937, randu or lcg.");
    private static readonly Flag Multiplier = new("--multiplier", "A", "For lcg, which is x = (A x + C) mod M, starting at the seed.");
    private static readonly Flag Increment = new("--increment", "C", "For lcg (default 0).");
    private static readonly Flag Modulus = new("--modulus", "M", "For lcg: up to 2^64, written as 2147483647 or 2^31-1.");
    private static readonly Flag Substream = new("--substream", "I", "The first substream, that of sample I (default 0).");
    private static readonly Flag Interleave =
        new("--interleave", "N", "Draw from N substreams in turn; 'all' takes each one's first draw.");

    public static Option[] All { get; } = [Generator, ModelFlags.Seed, Substream, Interleave, Multiplier, Increment, Modulus];

    public static string Name(ParseResult line) =>
        Generator.Text(line)?.Trim().ToLowerInvariant() ?? (Multiplier.Text(line) is null ? "philox" : "lcg");

    public static ulong Seed(ParseResult line) => CommonOptions.Read(new OptionFlags(line)).Seed;

    /// <summary>A generator with substreams gives a sequence for each of the usual interleavings, unless the user named one.</summary>
    public static IEnumerable<Sequence> Open(ParseResult line, params int[] usualInterleavings)
    {
        var (name, seed) = (Name(line), Seed(line));
        var ours = CommonOptions.Generators.Choices.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? CommonOptions.Generators.Read(name)
            : (RandomGenerator?)null;
        if (ours is null && name is not ("mt19937" or "randu" or "lcg"))
        {
            throw new CommandException($"--generator is '{name}', but must be philox, mrg32k3a, mcg128, mt19937, randu or lcg");
        }

        Refuse(line, name != "lcg", $"goes with --generator lcg, not {name}", Multiplier, Increment, Modulus);
        Refuse(line, ours is null, $"needs a generator with substreams, and {name} has none", Substream, Interleave);
        if (ours is null)
        {
            return [new Sequence(OneSequence, name == "mt19937" ? Twister(seed) : ReadCongruential(line, name, seed).Next)];
        }

        var generator = ours.Value.ToKind().Create(seed);
        var first = Substream.Count(line, 0, 9_000_000_000_000_000_000) ?? 0;
        return (Interleave.Value(line, ParseInterleaving) is { } chosen ? [chosen] : usualInterleavings).Select(substreams =>
        {
            if (substreams == 1)
            {
                return new Sequence("one substream", generator.Substream(first).Next);
            }

            var interleaving = new Interleaving(generator, first, substreams);
            var order = substreams == Interleaving.All ? "first draws" : $"{substreams} substreams";
            return new Sequence(order, interleaving.Next, interleaving);
        });
    }

    private static void Refuse(ParseResult line, bool when, string reason, params Flag[] flags)
    {
        if (when && Array.Find(flags, flag => flag.Text(line) is not null) is { } given)
        {
            throw new CommandException($"{given.Name} {reason}");
        }
    }

    private static int ParseInterleaving(string text)
    {
        try
        {
            return text == "all" ? Interleaving.All : (int)Counts.Parse(text, 1, Interleaving.MaxSubstreams);
        }
        catch (FormatException expected)
        {
            throw new FormatException($"'all' or {expected.Message}");
        }
    }

    private static Func<double> Twister(ulong seed) => seed <= uint.MaxValue
        ? new MersenneTwister((int)seed, threadSafe: false).NextDouble
        : throw new CommandException($"--seed is {seed}, but mt19937 takes one up to {uint.MaxValue}");

    private static Congruential ReadCongruential(ParseResult line, string name, ulong seed)
    {
        var (multiplier, modulus) = name == "randu"
            ? (65_539, BigInteger.One << 31)
            : (Multiplier.Value(line, ParseConstant) ?? throw Lacks(Multiplier),
                Modulus.Value(line, ParseConstant) ?? throw Lacks(Modulus));
        var increment = Increment.Value(line, ParseConstant) ?? 0;
        (Option, BigInteger)[] residues = [(Multiplier, multiplier), (Increment, increment), (ModelFlags.Seed, seed)];
        foreach (var (flag, value) in residues)
        {
            if (value >= modulus)
            {
                throw new CommandException($"{flag.Name} is {value}, but must be below the modulus, {modulus}");
            }
        }

        return seed != 0 || increment != 0
            ? new Congruential((ulong)multiplier, (ulong)increment, (UInt128)modulus, seed)
            : throw new CommandException("--seed is 0, from which a generator without an increment gives only zeros");
    }

    private static CommandException Lacks(Flag flag) =>
        new($"--generator lcg needs {flag.Name}, as in --multiplier 16807 --modulus 2^31-1");

    private static BigInteger ParseConstant(string text)
    {
        var match = Constant().Match(text.Replace("_", ""));
        BigInteger Part(string name, int usual) =>
            match.Groups[name].Success ? BigInteger.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : usual;
        var value = match.Groups["hex"].Success
            ? BigInteger.Parse("0" + match.Groups["hex"].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : BigInteger.Pow(Part("base", -1), (int)Part("power", 1)) + Part("offset", 0);
        return value >= 0 && value <= BigInteger.One << 64
            ? value
            : throw new FormatException("a whole number up to 2^64, such as 16807, 0x5DEECE66D or 2^31-1");
    }

    [GeneratedRegex(@"^(0x(?<hex>[0-9a-fA-F]{1,20})|(?<base>[0-9]{1,20})(\^(?<power>[0-9]{1,2})(?<offset>[+-][0-9]{1,20})?)?)\z")]
    private static partial Regex Constant();
}
