namespace Ulam.Engine.Tests.Inference;

/// <summary>
/// Writes models whose log density is finite everywhere, in two numbers a and b, a vector v of 5 and a 3 x 3 matrix m, with branches,
/// loops, exits and indices that depend on them.
/// </summary>
internal sealed class DensityGenerator(Random random)
{
    private int counters;

    public string Write() => Around(Block(3, inLoop: false, 5));

    /// <summary>A loop over rows, with or without a recurrence, and then any statements.</summary>
    public string WriteRows() => Around($$"""
        for row in 1..{{random.Next(33, 70)}} {
          {{Pick(() => "x = a * sin(row)", () => "x = sin(x + row)")}}
          {{Pick(() => "w = v + cos(row)", () => "y = m[1 + row % 3, 2]", () => "w[1..3] = tanh(matmul(m, w[3..5]))")}}
          {{Block(0, inLoop: false)}}
          score log_sum_exp(w * x) * y
        }
        {{Block(1, inLoop: false)}}
        """);

    private static string Around(string statements) => $$"""
        fn bend(p, q) { if p > q { return p * q }; for j in 1..3 { if p + j / 4 > q { return sin(p) + j }; p *= 0.9 }; return q }
        x = a; y = 0.5; w = v
        {{statements}}
        score x + y * a + sum(w * v) + b * sum(m^2)
        output a
        """;

    private string Pick(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    private string Block(int depth, bool inLoop, int most = 3) =>
        string.Join('\n', Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => Statement(depth, inLoop)));

    private string Statement(int depth, bool inLoop) => random.Next(depth == 0 ? 7 : 13) switch
    {
        0 => $"x = sin({Number(2)})",
        1 => $"y += tanh({Number(2)})",
        2 => $"w[{Index()}] = cos({Number(2)})",
        3 => $"w = tanh({Vector(2)})",
        4 => $"score {Pick(() => Number(2), () => Vector(2))}",
        5 => $"observe {Pick(() => Number(1), () => Vector(1))} ~ normal({Number(1)}, 2 + sin({Number(1)}))",
        6 => inLoop ? $"if {Condition()} {{ break }}" : $"w[2..4] += m[{random.Next(1, 4)}] * x",
        7 or 8 => $"if {Condition()} {{ {Block(depth - 1, inLoop)} }}",
        9 => $"if {Condition()} {{ {Block(depth - 1, inLoop)} }} else {{ {Block(depth - 1, inLoop)} }}",
        10 or 11 => $"for i{counters++} in {Pick(() => "1..2", () => $"3..{Index()}")} {{ {Block(depth - 1, inLoop: true)} }}",
        _ => ++counters is var n && depth == 3
            ? $"t{n} = {Number(0)}; while t{n} < 2 {{ t{n} += 0.3; {Block(0, inLoop: true)} }}"
            : $"y -= bend({Number(1)}, 0.123)",
    };

    // The odd constant keeps two equal sides from lying on the edge of a branch.
    private string Condition() => $"{Number(1)} < {Number(0)} + 0.0123{Pick(() => "", () => "", () => $" and w[{Index()}] > -0.4321")}";

    private string Index() => Pick(() => $"{random.Next(1, 6)}", () => $"(3 + round(2 * sin({Number(0)} + 0.0123)))");

    private string Number(int depth) => depth == 0
        ? Pick(() => "a", () => "b", () => "x", () => "y", () => "0.7", () => $"v[{random.Next(1, 6)}]", () => $"m[2, {random.Next(1, 4)}]")
        : Pick(
            () => $"({Number(depth - 1)} {"+-*"[random.Next(3)]} {Number(depth - 1)})",
            () => $"({Number(depth - 1)} / (2 + cos({Number(depth - 1)})))",
            () => $"({PlainCondition()} ? {Number(depth - 1)} : {Number(depth - 1)})",
            () => $"w[{Index()}]",
            () => $"{Pick(() => "sum", () => "mean", () => "log_sum_exp")}({Pick(() => Vector(depth - 1), () => $"w[1..{Index()}]")})",
            () => $"bend({Number(depth - 1)}, 0.321)",
            () => Number(0));

    private string PlainCondition() => $"{Number(0)} < 0.0456";

    private string Vector(int depth) => depth == 0
        ? Pick(() => "v", () => "w", () => "w[[2, 2, 5, 1, 3]]", () => "[a, x, 1, y, b]", () => "[1, -2, 0, 0.5, 3]")
        : Pick(
            () => $"({Vector(depth - 1)} {"+-*"[random.Next(3)]} {Pick(() => Number(depth - 1), () => Vector(depth - 1))})",
            () => $"({Vector(depth - 1)} > 0.0789 ? {Vector(depth - 1)} : {Number(depth - 1)})",
            () => $"cumsum({Vector(depth - 1)})",
            () => $"({Vector(depth - 1)})^2");
}
