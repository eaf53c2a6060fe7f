using Ulam.Engine.Execution;
using Ulam.Engine.Execution.Kernels;
using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Inference.Chains;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Tests;

/// <summary>What speed rests on, checked without a clock.</summary>
public class BlockPlanTests
{
    private static readonly BlockLayout[] Layouts = [new(8, 64), new(4, 16)];

    [Fact]
    public void A_step_makes_its_draws_first_and_does_the_rest_in_one_kernel()
    {
        var model = TestJobs.Bind("""
            fn slope(y) { return [-y[2], y[1]] }
            y = [1, 0]
            for k in 1..9 {
              a ~ uniform(0, 1)
              y += 0.1 * slope(y + a * slope(y))
              b ~ normal(0, 1)
              if b > 2 { break }
              if b < 0 { y[1] += b } else { y[2] -= b }
            }
            output y
            """);
        var step = Assert.IsType<StraightRun>(Assert.Single(Nodes(model).OfType<LoopNode>().Single().Body));
        Assert.Equal([false, false, false, true], step.Segments.Select(segment => segment[0].CanFuse));
        var stored = ModelPlans.Of(model).Plain.Slots.Where(slot => slot is { Varies: true, IsMask: false });
        Assert.InRange(stored.Sum(slot => slot.Length), 2, 4);
    }

    [Fact]
    public void A_long_array_that_only_a_reduction_needs_is_never_stored()
    {
        var model = TestJobs.Bind("""
            market ~ normal(0, 1)
            own[1..5000] ~ normal(0, 1)
            path = cumsum(0.4 * market + own)
            output y = sum(path < 1) + max(path - cummin(path))
            """);
        Assert.InRange(ModelPlans.Of(model).Plain.VaryingRows, 1, 20);
        Assert.False(Oracle.AssertAgrees(model, 0, 20, Layouts));
    }

    [Theory]
    [InlineData("w[1..40] ~ normal(v, 1)\ny = dot(v, w)")]
    [InlineData("w = v - mean(v)\ny = sum(w * w)")]
    [InlineData("w = v * 2\ny = sum(w[41 - (1..40)] * v)")]
    [InlineData("w = v[41 - (1..40)]\nv = v * 3\ny = dot(v, w)")]
    [InlineData("a = v[1]\nw = v * a\na = 5\ny = sum(w + a)")]
    [InlineData("w = v\nw[41 - (1..40)] = v * 2\ny = sum(w * (1..40))")]
    [InlineData("w = exp(v)\na = w[40]\ny = sum(w / a)")]
    public void Statements_share_a_loop_over_the_elements_only_where_none_needs_another_element(string statements) =>
        Assert.False(Oracle.AssertAgrees(TestJobs.Bind($"v[1..40] ~ normal(0, 1)\n{statements}\noutput y"), 0, 70, Layouts));

    [Fact]
    public void A_costly_function_of_a_counter_is_read_from_a_table()
    {
        var model = TestJobs.Bind("y = 0\nfor t in -3..40 { u ~ uniform(0, 1); y += u * 0.97^t }\noutput y");
        Assert.DoesNotContain(Operations(model), operation => operation.Function == Transcendental.Pow);
        Assert.False(Oracle.AssertAgrees(model, 0, 70, Layouts));
    }

    [Theory]
    [InlineData("n ~ poisson(3); for j in 1..n { y += j }", true)]
    [InlineData("u = 1; while u > 0.2 { u ~ uniform(0, 1); y += u }; y *= 0.5", true)]
    [InlineData("for j in 1..k { u ~ uniform(0, 1); y += u }", false)]
    [InlineData("v = k * (1..100); n ~ poisson(3); for j in 1..n { y += v[j] }", false)]
    public void An_inner_loop_of_random_length_can_be_merged_with_the_outer_one(string body, bool canBeMerged)
    {
        var model = TestJobs.Bind($"y = 0\nfor k in 1..9 {{ {body} }}\noutput y");
        Assert.Equal(canBeMerged, ModelPlans.Of(model).Merged is not null);
        Assert.False(Oracle.AssertAgrees(model, 0, 200, Layouts));
    }

    [Fact]
    public void Loops_that_read_a_chains_draws_keep_their_lanes_in_step()
    {
        var model = TestJobs.Bind("y = 0\nfor k in 1..9 { n ~ poisson(3); for j in 1..n { y += j } }\noutput y");
        var fed = Rewriter.Replace(model.Body, statement => statement is Draw draw ? [draw with { Sampler = FedValues.Sampler }] : null);
        Assert.Null(ModelPlans.Of(model.WithBody(fed)).Merged);
    }

    [Fact]
    public void The_operations_of_a_huge_model_and_of_each_kernel_are_bounded()
    {
        var steps = string.Concat(Enumerable.Repeat("v = abs(1 - v * v / 3) / 2 + v / 3\n", 3000));
        var model = TestJobs.Bind($"v[1..16] ~ uniform(0, 1)\n{steps}output y = sum(v)");
        Assert.InRange(ModelPlans.Of(model).Plain.OperationCount, 20_000, 50_000);
        Assert.All(
            Nodes(model).OfType<StraightRun>().SelectMany(run => run.Segments),
            segment => Assert.InRange(segment.Sum(operation => operation.Cost), 0, 620));
        Assert.False(Oracle.AssertAgrees(model, 0, 8, new BlockLayout(8, 8) { Fusion = Fusion.Never }));
    }

    private static List<PlanNode> Nodes(Model model) => PlanNode.Flatten(ModelPlans.Of(model).Plain.Body);

    private static IEnumerable<Operation> Operations(Model model) =>
        Nodes(model).OfType<StraightRun>().SelectMany(run => run.Segments).SelectMany(segment => segment);
}
