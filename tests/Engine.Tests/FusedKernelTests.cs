using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Execution.Kernels;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Tests;

public class FusedKernelTests
{
    /// <summary>x and y take every pair of these in turn, by the draws.</summary>
    private const string SpecialValues = """
        special = [0, -1 * 0, 1, -1, 0.5, 2.5, -2.5, 1e-310, -1e-310, 1e308, -1e308, 709.9, -745.2, inf, -inf, inf - inf]
        i ~ discrete_uniform(1, 16)
        j ~ discrete_uniform(1, 16)
        x = special[i]
        y = special[j]
        w = [x == x ? x : 0, y == y ? y : 0, 0]

        """;

    private static readonly BlockLayout[] Layouts = [new(8, 256), new(4, 64), new(2, 128), new(1, 8)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("[x + y, x - y, x * y, x / y, -x, x^2, x^3, 1 / x, x * y + x, abs(x), sign(x), floor(x), ceil(x), round(x)]")]
    [InlineData("[min(x, y), max(x, y), clamp(x, -1, 2), max(x, 0), min(x, 0), sqrt(x), exp(x), log(x), inv_logit(x)]")]
    [InlineData("[x < y, x <= y, x == y, x != y, not x, x ? y : 3, (x < y) ? x : y, (not (x < 1)) * y, (x < 1) == 0, x and y, x or y]")]
    [InlineData("[min([x, y, 0]), max([x, y, 0]), argmin([x, y, 0]), argmax([0, x, y]), sum([x, y]), mean([x, y]), dot([x, 1], [y, x])]")]
    [InlineData("cumsum([x, y, 1]) + cumprod([x, y, 1]) * cummin([y, x, 0]) - cummax([x, 0, y])")]
    [InlineData("[w[argmin(w)], w[argmax(w)], w[1 + (argmin(w) == 1)]]")]
    public void Kernels_give_the_interpreters_bits_for_zeros_infinities_and_NaN(string values) =>
        Assert.False(Oracle.AssertAgrees(TestJobs.Bind(SpecialValues + Outputs(values)), 0, 2000, Layouts));

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(17)]
    [InlineData(40)]
    [InlineData(65)]
    [InlineData(128)]
    [InlineData(129)]
    public void Arrays_of_any_length_are_read_and_written_at_random_places_and_never_by_idle_lanes(int length)
    {
        var text = $$"""
            fixed = sqrt(1..{{length}})
            own = fixed
            shared = fixed
            total = 0
            for k in 1..6 {
              shared[1 + k % {{length}}] += k
              i ~ discrete_uniform(-1000, 1000)
              i = i > -500 ? 1 + i % {{length}} : 1e9 * i
              if i > 0 { own[i] += fixed[i] * k; total += shared[i] }
              if i > 0 { u ~ uniform(0, 1); own[{{length + 1}} - i] *= u }
            }
            output total
            output own
            """;
        Assert.False(Oracle.AssertAgrees(TestJobs.Bind(text), 0, 300, Layouts));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(21)]
    public void A_random_row_or_window_is_read_whole_as_far_as_the_end_of_its_array(int columns)
    {
        var model = TestJobs.Bind($$"""
            table = outer(sqrt(1..30), log(2..{{columns + 1}}))
            series = sin(1..{{columns + 3}})
            total = zeros({{columns}})
            i ~ discrete_uniform(1, 40)
            if i <= 30 { total += table[i] }
            j ~ discrete_uniform(1, 4)
            output y = total * series[j..j + {{columns - 1}}]
            """);
        Assert.Equal(2, PlanNode.Flatten(ModelPlans.Of(model).Plain.Body).OfType<ArrayNode>().Count());
        Assert.False(Oracle.AssertAgrees(model, 0, 700, [new(8, 512), .. Layouts]));
    }

    [Theory]
    [InlineData(12, "", false)]
    [InlineData(40, "", false)]
    [InlineData(12, "if month % 5 == 0 { share *= 0.5 }", false)]
    [InlineData(12, "total += [1, 2][1 + 2 * (month == 9) * (u > 0.99)]", true)]
    public void A_loop_that_runs_in_tiles_carries_its_variables_and_finds_its_faults(int states, string step, bool hasFault)
    {
        var model = TestJobs.Bind($$"""
            move[1..{{states}}, 1..{{states}}] ~ uniform(0, 0.1)
            u ~ uniform(0, 1)
            total = 0
            if u > 0.4 {
              share = ones({{states}})
              discount = 1
              for month in 1..12 {
                share = matmul(share, move)
                discount *= 0.99
                total += sum(share) * discount
                {{step}}
              }
              total += discount
            }
            output total
            """);
        Assert.NotNull(Tiling.Of(PlanNode.Flatten(ModelPlans.Of(model).Plain.Body).OfType<LoopNode>().Single(), 256));
        Assert.Equal(hasFault, Oracle.AssertAgrees(model, 0, 300, Layouts));
    }

    [Fact]
    public void A_hot_segment_is_compiled_in_the_background_and_its_code_is_shared_and_then_freed()
    {
        var code = CompileAndLetGo();
        for (var tries = 0; code.IsAlive && tries < 100; tries++)
        {
            Thread.Sleep(10);
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(code.IsAlive);
    }

    [Fact]
    public unsafe void Results_stay_the_same_while_kernels_arrive_and_programs_take_turns()
    {
        var model = TestJobs.Bind("""
            paid = 0
            for life in 1..30 {
              while true { u ~ uniform(0, 1); if u < 0.1 { break }; paid += u * life }
            }
            output paid
            """);
        var (layout, paid) = (new BlockLayout(8, 64), model.Outputs[0].Value);
        using var changing = new BlockExecutor(model, new Philox(3), layout);
        using var plain = new BlockExecutor(model, new Philox(3), layout with { Fusion = Fusion.Never, Merging = Merging.Never });
        for (long first = 0; changing.Generation < 4; first += 64)
        {
            Assert.Null(changing.Run(first, 64, Cancellation) ?? plain.Run(first, 64, Cancellation));
            Assert.Equal(new Span<double>(plain.ValueOf(paid).Element(0), 64), new Span<double>(changing.ValueOf(paid).Element(0), 64));
        }
    }

    /// <summary>An output must be finite, so each value is told by its kind, its sign and, if it is finite, itself.</summary>
    private static string Outputs(string values) => $"""
        v = {values}
        output finite = abs(v) < inf ? v : 0
        output kind = (v == v) + 2 * (v > 0) + 4 * (1 / v < 0)
        """;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference CompileAndLetGo()
    {
        static List<Operation> SegmentFor(double rate) => PlanNode
            .Flatten(ModelPlans.Of(TestJobs.Bind($"u ~ uniform(0, 1)\noutput y = floor(abs(u * {rate}) - u) / sqrt(u)")).Plain.Body)
            .OfType<StraightRun>().Single().Segments[^1];

        var (segment, target) = (SegmentFor(0.3), new KernelTarget(2, 24));
        var kernel = SharedKernel.For(segment, target);
        Assert.Same(kernel, SharedKernel.For(SegmentFor(0.7), target));
        Assert.NotSame(kernel, SharedKernel.For(segment, target with { RowStride = 32 }));
        kernel.AddWork(1000, segment, target);
        Assert.Null(kernel.Code);
        while (kernel.Code is null)
        {
            Cancellation.ThrowIfCancellationRequested();
            kernel.AddWork(int.MaxValue, segment, target);
            Thread.Sleep(1);
        }

        return new WeakReference(kernel.Code);
    }
}
