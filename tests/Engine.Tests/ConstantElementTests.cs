using Ulam.Engine.Experiments;
using Ulam.Engine.Inference;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;

namespace Ulam.Engine.Tests;

public sealed class ConstantElementTests
{
    private const string Model = """
        items ~ pert([10, 5], [20, 5], [60, 5])
        rare = items[1] > 59.9999
        changed = [items[1], 7]
        if rare { changed[2] = 8 }
        output cost = 2 * items
        output list = [items[1], 7, rare]
        output changed
        """;

    [Theory]
    [InlineData("run")]
    [InlineData("design")]
    [InlineData("infer")]
    public void Only_an_element_that_could_have_varied_is_warned_of(string method)
    {
        MethodOptions options = method switch
        {
            "run" => new SimulationOptions(4096),
            "design" => new SimulationOptions(4096) { Reduction = new() { Design = Design.Sobol } },
            _ => new InferenceOptions { Draws = 500 },
        };

        var summary = TestJobs.Finish(TestJobs.Prepare(Model, options)).Summarize();

        Assert.Equal((10, 7), (summary.Outputs[1].Mean, summary.Outputs[3].Mean));
        var warned = summary.Warnings.Where(warning => warning.Code == WarningCode.FewEvents).Select(warning => warning.Output);
        Assert.Equal(["list[3]", "changed[2]"], warned);
    }
}
