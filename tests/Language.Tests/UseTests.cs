using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics;

namespace Ulam.Language.Tests;

public sealed class UseTests
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["a.ulam"] = "use \"lib/b.ulam\"\nfn twice(x) { return 2 * one() * x }\nfn same() { return 1 }\noutput ignored = 1",
        ["lib/b.ulam"] = "use \"../c.ulam\"\nfn one() { k = [0]; k[1] += half() * 2; return k[1] }",
        ["c.ulam"] = "fn half() { return 0.5 }",
        ["rival.ulam"] = "fn same() { return 2 }\nfn scaled() { return 2 * k }",
        ["own-input.ulam"] = "input q = 1\nfn f() { return q }",
        ["loop.ulam"] = "use \"./m.ulam\"",
        ["broken.ulam"] = "\nfn f() { return 1 + }",
        ["faulty.ulam"] = "use processes\nfn third(v) { return v[3] }\nfn step(vol) { return gbm_step(1, 0, vol, 1) }",
        ["long.ulam"] = new string(' ', Limits.Characters),
    };

    [Theory]
    [InlineData("use \"a.ulam\"\ninput k = 7\noutput y = twice(k)", 14)]
    [InlineData("use \"a.ulam\"; use \"lib\\b.ulam\"; use \"c.ulam\"; output y = half()", 0.5)]
    [InlineData("use \"a.ulam\"; fn one() { return 100 }; output y = twice(one())", 200)]
    [InlineData("use \"a.ulam\"; use \"rival.ulam\"; input k = 3; output y = scaled()", 6)]
    [InlineData("use finance; input d = 9; input spread = 9; fn max(a, b) { return 0 }; output y = black(3, 1, 0)", 2)]
    [InlineData("use = 3; output y = use", 3)]
    [InlineData("fn sq(x) { return x^2 }; fn at(fn f, x) { return f(x) }; fn two(fn g) { return at(g, at(g, 3)) }; output y = two(sq)", 81)]
    public void A_call_finds_the_function_that_its_own_file_sees(string text, double expected) => Assert.Equal(expected, Run(text));

    [Theory]
    [InlineData("use financ", "dir/m.ulam:1:5", "Did you mean 'finance'?")]
    [InlineData("use \"finance\"", "dir/m.ulam:1:5", "takes no quotes")]
    [InlineData("use \"/etc/x.ulam\"", "dir/m.ulam:1:5", "from this file's folder")]
    [InlineData("use 3", "dir/m.ulam:1:5", "a module or a file")]
    [InlineData("use \"none.ulam\"", "dir/m.ulam:1:5", "without the text of 'none.ulam'")]
    [InlineData("use \"loop.ulam\"", "dir/loop.ulam:1:5", "m.ulam uses loop.ulam uses m.ulam")]
    [InlineData("use \"broken.ulam\"", "dir/broken.ulam:2:21", "expected a value")]
    [InlineData("use \"long.ulam\"", "dir/m.ulam:1:5", "1,000,000 characters")]
    [InlineData("use \"own-input.ulam\"", "dir/own-input.ulam:2:17", "no input of the model")]
    [InlineData("if 1 { use finance }", "dir/m.ulam:1:8", "inside a block")]
    [InlineData(
        "use \"a.ulam\"; use \"rival.ulam\"; input k = 1; x = same()", "dir/m.ulam:1:50", "dir/a.ulam:3:1 and at dir/rival.ulam:1:1")]
    [InlineData("use processes; x = gbm_step(1, 0, -1, 1)", "dir/m.ulam:1:20", "\n<processes>:")]
    [InlineData("use processes; x = cir_step([1, 2], 1, [1, 2, 3], 1, 1)", "dir/m.ulam:1:20", "it arises here")]
    [InlineData("use \"faulty.ulam\"; x = third([1])", "dir/faulty.ulam:2:24", "dir/m.ulam:1:24: note: it is reached from here")]
    [InlineData("fn at(fn f) { return f(1) }; x = at(exp)", "dir/m.ulam:1:37", "the name of a function")]
    [InlineData("fn at(fn f) { return f + 1 }", "dir/m.ulam:1:22", "is a function, not a value")]
    [InlineData("fn at(fn f) { return f(1) }; fn g(x) { return at(g) }", "dir/m.ulam:1:50", "recursive")]
    [InlineData("fn at(fn f) { return f(1) }; fn g(x, y) { return x }; x = at(g)", "dir/m.ulam:1:22", "takes 2 arguments")]
    public void A_mistake_names_the_file_that_it_is_in(string text, string place, string words)
    {
        var message = Assert.Throws<ModelException>(() => Run(text + "\noutput y = 1")).Message;

        Assert.StartsWith(place, message);
        Assert.Contains(words, message);
    }

    [Theory]
    [InlineData("x = gbm_step(1, 0, u, 1)\ny = gbm_step(1, 0, -u, 1)", "dir/m.ulam:3:5", "<processes>")]
    [InlineData("x = step(-u)", "dir/faulty.ulam:3:23", "<processes>", "dir/m.ulam:2:5")]
    [InlineData("fn rate(t) { return [1][t] }\nx = next_arrival(rate, 1, 0, inf)", "dir/m.ulam:2:25", "dir/m.ulam:3:5")]
    [InlineData("fn rate(t) { return 0 }\nx = next_arrival(rate, 1, 0, inf)", "dir/m.ulam:3:5", "<processes>")]
    public void A_fault_inside_a_call_leads_to_the_users_own_line(string text, params string[] places)
    {
        var fault = Models.Interpret(Bind($"use \"faulty.ulam\"; u ~ uniform(0, 1)\n{text}")).Fault;
        var heads = fault!.InSample(0).ToString().Split('\n').Where(line => line.Contains(": error: ") || line.Contains(": note: "));
        Assert.Equal(places, heads, (place, head) => head.StartsWith(place + ":", StringComparison.Ordinal));
    }

    [Fact]
    public void An_endless_chain_of_files_is_refused() => Assert.Contains(
        "limit of 100 files", Assert.Throws<ModelException>(
            () => ModelSource.Parse("m.ulam", "use \"x/a.ulam\"", _ => "use \"x/a.ulam\"")).Message);

    private static Model Bind(string text) => ModelSource.Parse("dir/m.ulam", text, Files.GetValueOrDefault)
        .Bind(new Dictionary<string, Tensor>(), 1000, TestContext.Current.CancellationToken);

    private static double Run(string text)
    {
        var model = Bind(text);
        return Models.Interpret(model).Variables.Find(model.Outputs[^1].Value)!.Elements[0];
    }
}
