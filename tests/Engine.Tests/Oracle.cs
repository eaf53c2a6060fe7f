using Ulam.Engine.Execution;
using Ulam.Engine.Execution.Kernels;
using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Tests;

internal static class Oracle
{
    /// <summary>
    /// Asserts that a block gives the interpreter's bits, or its lowest fault, and says whether there was a fault. Each layout is run
    /// by rows and, unless it says never, by generated kernels; and both with its loops merged, if they can be.
    /// </summary>
    public static bool AssertAgrees(Model model, long first, int count, params BlockLayout[] layouts) =>
        AssertAgrees(model, new Philox(9), first, count, layouts);

    public static unsafe bool AssertAgrees(Model model, Generator generator, long first, int count, params BlockLayout[] layouts)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var variables = model.Outputs.SelectMany(output => output.Variables).ToArray();
        List<double[][]> expected = [];
        SampleFault? fault = null;
        for (var sample = first; sample < first + count && fault is null; sample++)
        {
            var interpreter = Interpreter.ForSample(model, generator, sample, cancellation);
            fault = interpreter.Run(model.Body) is { } cause ? new SampleFault(sample, cause) : null;
            expected.Add(fault is null ? Array.ConvertAll(variables, variable => interpreter.Variables.Find(variable)!.Elements) : []);
        }

        foreach (var layout in layouts.SelectMany(each => WaysToRun(model, each)))
        {
            using var executor = new BlockExecutor(model, generator, layout);
            SampleFault? found = null;
            for (var start = 0; start < count && found is null; start += layout.LaneCount)
            {
                var lanes = Math.Min(layout.LaneCount, count - start);
                found = executor.Run(first + start, lanes, cancellation);
                for (var lane = 0; lane < lanes && found is null; lane++)
                {
                    Assert.True(start + lane != fault?.Sample - first, $"{layout} misses {fault}");
                    foreach (var (variable, values) in variables.Zip(expected[start + lane]))
                    {
                        var array = executor.ValueOf(variable).AtLane(lane);
                        var same = values.Index().All(
                            value => BitConverter.DoubleToInt64Bits(value.Item) == *(long*)array.Element(value.Index));
                        Assert.True(same, same ? "" : $"{layout}: {variable.Origin.Brief} differs in sample {first + start + lane}");
                    }
                }
            }

            Assert.Equal(fault, found);
        }

        return fault is not null;
    }

    /// <summary>Compiling takes most of a test's time, so where there are many models the layouts take turns at it.</summary>
    public static BlockLayout[] WithKernelsAtOneOf(BlockLayout[] layouts, int turn) =>
        [.. layouts.Select((layout, i) => i == turn % layouts.Length ? layout : layout with { Fusion = Fusion.Never })];

    private static IEnumerable<BlockLayout> WaysToRun(Model model, BlockLayout layout) =>
        from fusion in layout.Fusion == Fusion.Never ? [Fusion.Never] : new[] { Fusion.Never, Fusion.AtOnce }
        from merging in ModelPlans.Of(model).Merged is null ? [Merging.Never] : new[] { Merging.Never, Merging.Always }
        select layout with { Fusion = fusion, Merging = merging };
}
