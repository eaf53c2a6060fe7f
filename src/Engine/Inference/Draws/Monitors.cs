using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Modes;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Tempering;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Draws;

/// <summary>
/// What a chain reports with each draw so that it can be judged by more than its outputs: its energy, its mode, its log density and its
/// parameters, and then its ladder's figures. Of many parameters it takes the single numbers, and of each array its mean and a sample.
/// </summary>
internal sealed class Monitors
{
    public const int Energy = 0, Mode = 1, LogDensity = 2;

    private const int MostParameters = 64;
    private const long BitsOfOne = 0x3FF0_0000_0000_0000;
    private const double BitsPerDoubling = 1L << 52;

    /// <summary>Each is the mean of some parameters' elements.</summary>
    private readonly (int Parameter, int Element)[][] watched;

    /// <param name="parameters">The model's.</param>
    /// <param name="chains">With very many, each reports less.</param>
    /// <param name="ladder">Null without tempering.</param>
    public Monitors(IReadOnlyList<ModelParameter> parameters, int chains, LadderFigures? ladder)
    {
        var most = Math.Clamp(4096 / chains, 8, MostParameters);
        var arrays = parameters.GroupBy(parameter => parameter.Draw.Prior.Name)
            .Select(array => array.SelectMany(each => Enumerable.Range(0, each.Size).Select(element => (each.Number, element))).ToArray())
            .OrderBy(array => array.Length).Take(most).ToArray();
        List<(int Parameter, int Element)[]> chosen = [];
        List<string> names = ["the log density"];
        foreach (var (index, array) in arrays.Index())
        {
            var room = (most - chosen.Count) / (arrays.Length - index);
            var picked = array.Length <= room
                ? array
                : [.. Enumerable.Range(0, room - 1).Select(k => array[(long)k * array.Length / (room - 1)])];
            chosen.AddRange(picked.Select(element => new[] { element }));
            names.AddRange(picked.Select(each => parameters[each.Number].NameOf(each.element)));
            if (array.Length > room)
            {
                chosen.Add(array);
                names.Add($"mean({parameters[array[0].Number].Draw.Prior.Name})");
            }
        }

        (watched, Names, Ladder) = ([.. chosen], [.. names], ladder);
    }

    /// <summary>Of the log density and the parameters that follow it.</summary>
    public string[] Names { get; }

    public LadderFigures? Ladder { get; }

    public int FirstOfLadder => LogDensity + Names.Length;

    public int Length => FirstOfLadder + (Ladder?.Length ?? 0);

    /// <summary>The value of a parameter that was reported so.</summary>
    public static double ValueOf(double reported) => Math.Abs(reported) <= 1
        ? reported
        : Math.CopySign(BitConverter.Int64BitsToDouble((long)(Math.Abs(reported) * BitsPerDoubling) + BitsOfOne) - 1, reported);

    /// <summary>For each parameter's monitor, where the elements that it averages stand in the memory of a program's machines.</summary>
    public int[][] AddressesIn(DensityProgram program) => Array.ConvertAll(watched, elements => Array.ConvertAll(elements, each =>
    {
        var value = program.Graph.Parameters[each.Parameter].Value;
        return program.Layout[value] + (value.Length == 1 ? 0 : each.Element);
    }));

    [MethodImpl(Jit.Hot)]
    public unsafe void Write(Machine machine, int[][] addresses, IKernel kernel, ModeMap map, Span<double> figures)
    {
        (figures[LogDensity], figures[Energy], figures[Mode]) = (kernel.Settle(), kernel.Energy, map.Locate(machine.Position));
        for (var i = 0; i < addresses.Length; i++)
        {
            var sum = 0.0;
            foreach (var address in addresses[i])
            {
                sum += machine.Memory[address];
            }

            figures[LogDensity + 1 + i] = Compressed(addresses[i].Length == 1 ? sum : sum / addresses[i].Length);
        }

        kernel.Report(figures[FirstOfLadder..]);
    }

    /// <summary>
    /// Keeps one far draw of a heavy tail from deciding a chain's variance. It is log2(1 + x) with straight lines between the powers of
    /// two, which a double's bits give at no cost.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static double Compressed(double value) => Math.Abs(value) <= 1
        ? value
        : Math.CopySign((BitConverter.DoubleToInt64Bits(1 + Math.Abs(value)) - BitsOfOne) * (1 / BitsPerDoubling), value);
}
