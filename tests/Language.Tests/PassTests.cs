using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics.Designs;

namespace Ulam.Language.Tests;

public sealed class PassTests
{
    /// <summary>It has every kind of block, a composed draw, a path and a weight.</summary>
    private const string Text = """
        fn capped(x) { if x > 1 { return 1 }; return x }
        dw ~ brownian(4, 1)
        total = sum(dw)
        for i in 1..3 { g ~ gamma(2, 1) in 0..5; if g > 2 { continue } else { total += capped(g) } }
        while total < 10 { u ~ uniform(0, 1); total += u }
        score -total / 10
        output total
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_pass_that_changes_nothing_gives_an_equal_model()
    {
        var model = Models.Bind(Text);
        var copy = new Identity(model).Model;

        Assert.Same(model.Body, copy.Body);
        Assert.Equal(model.Variation.SampleNumbers, copy.Variation.SampleNumbers);
        Assert.Equal(Total(model), Total(copy));
    }

    [Fact]
    public void A_pass_reaches_every_block_and_leaves_its_source_as_it_was()
    {
        var model = Models.Bind(Text);
        var before = Statement.Flatten(model.Body).ToArray();
        var copied = new CopyWrites(model).Model;

        Assert.Equal(before.Length + before.OfType<Write>().Count(), Statement.Flatten(copied.Body).Count());
        Assert.Equal(before, Statement.Flatten(model.Body));
        Assert.Equal(Total(model), Total(copied));
    }

    [Fact]
    public void No_id_comes_twice_in_a_chain_of_passes_or_in_two_from_one_model()
    {
        var model = Models.Bind(Text);
        var scheme = new DrawScheme { Inverts = true, Points = new ReplicatedPoints(1, true) };
        var drawn = new DrawSchemePass(new CopyWrites(model).Model, scheme, Cancellation).Model;
        Model[] all = [model, new CopyWrites(model).Model, new CopyWrites(new WeightPass(drawn).Model).Model];
        var variables = all.SelectMany(each => Statement.Flatten(each.Body)).OfType<Write>().Select(write => write.Target).ToHashSet();

        Assert.Distinct(variables.Select(variable => variable.Id));
    }

    [Fact]
    public void Inversion_leaves_only_uniforms_to_draw()
    {
        var inverted = new DrawSchemePass(Models.Bind(Text), new DrawScheme { Inverts = true }, Cancellation).Model;

        Assert.All(Statement.Flatten(inverted.Body).OfType<Draw>(), draw => Assert.Equal("uniform", draw.Law.Distribution.Name));
        Assert.Equal([4], inverted.BrownianSteps);
    }

    [Fact]
    public void After_the_weight_pass_a_sample_of_weight_zero_may_have_any_output()
    {
        var model = Models.Bind("u ~ uniform(0, 1)\nscore log(0 * u)\noutput y = u / 0");
        var weighted = new WeightPass(model).Model;
        var (variables, fault) = Models.Interpret(weighted);

        Assert.NotNull(Models.Interpret(model).Fault);
        Assert.Null(fault);
        Assert.Equal([0], variables.Find(weighted.Weight!)!.Elements);
    }

    private static double Total(Model model) => Models.Interpret(model).Variables.Find(model.Outputs[0].Value)!.Elements[0];

    private sealed class Identity : ModelPass
    {
        public Identity(Model source)
            : base(source) => Model = source.WithBody(RewriteBlock(source.Body), source.SideResults);
    }

    /// <summary>Copies each value that is written to a variable of its own.</summary>
    private sealed class CopyWrites : ModelPass
    {
        public CopyWrites(Model source)
            : base(source) => Model = source.WithBody(RewriteBlock(source.Body), source.SideResults);

        protected override Statement[] Rewrite(Statement statement) => statement is Write { Target: var target }
            ? [statement, new Assign(Writer.NewVariable(target.Shape), new Read(target))]
            : base.Rewrite(statement);
    }
}
