using System.Text;

namespace Ulam.Engine.Tests;

/// <summary>Writes random models that reach every kind of step: nested branches, loops, exits, calls, indices and some faults.</summary>
internal sealed class ProgramGenerator(int seed)
{
    private readonly Random random = new(seed);
    private readonly StringBuilder text = new();
    private readonly List<string> counters = [];
    private int length;
    private int functions;
    private int names;
    private int loops;
    private bool inFunction;

    public string Write()
    {
        length = Pick(3, 5, 20, 50);
        text.Append("input fixed = (1..").Append(length).Append(") / 4\n");
        for (; functions < 2; functions++)
        {
            inFunction = true;
            text.Append("fn f").Append(functions).Append("(a, v) {\nb = 1; c = a; n = 2; w = fixed; m = [[1, 2, 3], [4, 5, 6]]\n");
            Block(depth: 2, count: 2);
            text.Append("return ").Append(Number(2)).Append("\n}\n");
        }

        inFunction = false;
        text.Append(Pick("a ~ normal(0, 1)\n", "a = 0.5\n")).Append(
            "b = 2; c = -1; n = 0; v = fixed; w = -fixed; m = [[1, 2, 3], [4, 5, 6]]\n");
        Block(depth: 3, count: 7);
        text.Append("last ~ uniform(0, 1)\noutput last\n");
        foreach (var name in "a b c n v w m".Split(' '))
        {
            text.Append("output out_").Append(name).Append(" = abs(").Append(name).Append(") < inf ? ").Append(name).Append(" : -1\n");
        }

        return text.ToString();
    }

    private T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    private string Choose(params Func<string>[] options) => Pick(options)();

    private void Block(int depth, int count)
    {
        for (var i = random.Next(1, count + 1); i > 0; i--)
        {
            if (depth > 0 && random.Next(5) < 2)
            {
                Compound(depth - 1);
            }
            else
            {
                text.Append(Simple()).Append('\n');
            }
        }
    }

    private void Compound(int depth)
    {
        var (kind, name) = (random.Next(5), $"k{names++}");
        if (kind == 4)
        {
            NestedLoops(name);
            return;
        }

        if (kind < 2)
        {
            text.Append("if ").Append(Condition()).Append(" {\n");
            Block(depth, 3);
            text.Append(Exit()).Append(kind == 0 ? "}\n" : "} else {\n");
            if (kind == 1)
            {
                Block(depth, 2);
                text.Append(Exit()).Append("}\n");
            }

            return;
        }

        var bounds = Choose(() => "1..3", () => $"1..{Index(9)}", () => $"{Index(4)}..5", () => $"{Index(3)}..{Index(30)}");
        text.Append(kind == 2 ? $"for {name} in {bounds} {{\n" : $"{name} = 0\nwhile {name} < 9 and {Condition()} {{\n{name} += 1\n");
        counters.Add(name);
        loops++;
        Block(depth, 3);
        loops--;
        counters.Remove(name);
        text.Append("}\n");
    }

    /// <summary>A loop of random length directly inside another, which the two may be merged into.</summary>
    private void NestedLoops(string name)
    {
        text.Append(Pick(
            $"for {name} in 1..4 {{\n", $"for {name} in {Index(3)}..{Index(5)} {{\n", $"{name} = 0\nwhile {name} < 3 {{\n{name} += 1\n"));
        counters.Add(name);
        loops++;
        Block(0, 2);
        text.Append(Pick(
            $"{name}_n ~ poisson(2)\nfor {name}_i in {Pick("1", name)}..{name}_n {{\nb += 0.9^{name} * {name}_i\n",
            $"{name}_u = 1\nwhile {name}_u > 0.4 {{\n{name}_u ~ uniform(0, 1)\n",
            $"while true {{\n{name}_u ~ uniform(0, 1)\nif {name}_u < 0.3 {{ break }}\n"));
        Block(0, 2);
        text.Append("if ").Append(Condition()).Append(" {\n").Append(Simple()).Append('\n').Append(Exit()).Append("}\n}\n");
        Block(0, 2);
        loops--;
        counters.Remove(name);
        text.Append("}\n");
    }

    private string Exit() => random.Next(5) switch
    {
        0 when loops > 0 => "break\n",
        2 when loops > 0 => "continue\n",
        1 when inFunction => $"return {Number(1)}\n",
        _ => "",
    };

    private string Simple() => Choose(
        () => $"{Scalar()} {Pick("=", "+=", "-=")} {Number(3)}",
        () => $"{Scalar()} = {Number(2)}",
        () => "n += 1",
        () => $"{Scalar()} ~ {Distribution(Number(1))}",
        () => $"{Scalar()} ~ {Distribution("1")}",
        () => $"{Array()} = {Vector(2)}",
        () => $"v = abs(v) < inf ? v : 0; t = argmin(v); {Pick("v[t] += 1; ", "")}{Scalar()} = v[t]",
        () => $"t = {Scalar()}; {Scalar()} = {Number(1)}; {Scalar()} = t",
        () => $"{Array()}[{Index(length)}] {Pick("=", "+=")} {Number(2)}",
        () => Choose(
            () => $"{Array()} ~ {Distribution(Vector(1))}",
            () => $"{Array()}[2..3] ~ {Distribution(Number(0))}",
            () => $"m[{Index(2)}, {Index(3)}] = {Number(1)}",
            () => $"m[{Index(2)}] += {Array()}[1..3]",
            () => $"{Array()}[[{Index(length)}, {Index(length)}]] = [{Number(1)}, {Number(1)}]"));

    private string Scalar() => Pick("a", "b", "c");

    private string Array() => Pick("v", "w");

    private string Distribution(string argument)
    {
        var positive = $"(abs({argument}) < 30 ? abs({argument}) + 0.1 : 1)";
        return Pick(
            $"normal(0, {positive})",
            $"uniform(-1, {positive})",
            $"exponential({positive})",
            $"lognormal(mean: {positive}, sd: 1)",
            $"bernoulli(1 / (1 + {positive}))",
            $"poisson(4 * {positive})",
            random.Next(6) == 0 ? $"normal(1, 2.8 + {argument})" : $"normal(-{positive}, 1)");
    }

    private string Index(int most) => random.Next(40) == 0 ? $"1 + (abs({Scalar()}) > 2.5) * {most}" : Choose(
        () => $"{random.Next(1, most + 1)}",
        () => $"1 + {(counters.Count > 0 ? counters[^1] : "n")} % {most}",
        () => Scalar() is var name ? $"(abs({name}) < 1e6 ? 1 + floor(abs({name}) * 7) % {most} : 1)" : "");

    private string Condition() => Choose(
        () => $"{Number(1)} {Pick("<", ">", "<=", "!=")} {Number(1)}",
        () => $"{Scalar()} > {Pick("0", "1.5", "-1")}",
        () => $"({Scalar()} < 1 {Pick("and", "or")} {Number(2)} > 0)");

    private string Number(int depth) => depth == 0
        ? Choose(Scalar, Scalar, () => Pick("0.5", "2", "-1", "n"), () => counters.Count > 0 ? Pick([.. counters]) : "1")
        : Choose(
            () => Number(0),
            () => $"({Number(depth - 1)} {Pick("+", "-", "*", "/", "%", "<")} {Number(depth - 1)})",
            () => $"({Number(depth - 1)} * {Number(0)} {Pick("+", "-")} {Number(0)})",
            () => $"{Pick("sin", "tanh", "abs", "floor", "inv_logit", "exp", "log", "sqrt", "log1p")}({Number(depth - 1)})",
            () => $"({Number(depth - 1)} > 0 ? {Number(depth - 1)} : {Number(depth - 1)})",
            () => Choose(() => $"{Pick("v", "w", "fixed")}[{Index(length)}]", () => $"m[{Index(2)}, {Index(3)}]"),
            () => Choose(
                () => $"{Pick("sum", "max", "min", "mean", "product", "median", "argmin", "argmax", "sd")}({Vector(depth - 1)})",
                () => $"{Pick("dot", "matmul")}({Vector(depth - 1)}, {Vector(0)})",
                () => $"matmul({Pick("m, v[1..3]", "w[1..2], m", "[[1, 0], [2, 3]], w[1..2]")})[{Index(2)}]",
                () => $"{Pick("sum", "product", "min", "median")}({Pick("v", "fixed")}[{Index(2)}..{Index(length)}])",
                () => $"sum(m[1..{Index(2)}, {Index(3)}..3])",
                () => $"solve([[2, tanh({Scalar()} > 0)], [{Scalar()} > 1, 3]], [1, 2])[2]"),
            () => functions > 0 ? $"f{random.Next(functions)}({Number(depth - 1)}, {Array()})" : Number(0));

    private string Vector(int depth) => depth == 0 ? Pick("v", "w", "fixed") : Choose(
        () => $"({Vector(depth - 1)} {Pick("+", "*", "-")} {Vector(depth - 1)})",
        () => $"({Vector(depth - 1)} * {Number(depth - 1)})",
        () => $"{Pick("sort", "cumsum", "cumprod", "cummax", "cummin", "rank", "order", "cos")}({Vector(depth - 1)})",
        () => $"{Array()}[{length + 1} - (1..{length})]");
}
