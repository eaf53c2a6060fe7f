using Ulam.Language.Diagnostics;
using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Generators;

namespace Ulam.Language.Tests;

internal static class Models
{
    public static Model Bind(string text, long maxSteps = 100_000, Dictionary<string, Tensor>? inputs = null) =>
        ModelSource.Parse("m.ulam", text).Bind(inputs ?? [], maxSteps, TestContext.Current.CancellationToken);

    /// <summary>Runs sample 0.</summary>
    public static (VariableStore Variables, Fault? Fault) Interpret(Model model)
    {
        var interpreter = new Interpreter(new Philox(1).Substream(0), model.MaxSteps, TestContext.Current.CancellationToken);
        return (interpreter.Variables, interpreter.Run(model.Body));
    }

    /// <summary>The last output's value in sample 0.</summary>
    public static Tensor Run(string text)
    {
        var model = Bind(text);
        var (variables, fault) = Interpret(model);
        Assert.Null(fault);
        return variables.Find(model.Outputs[^1].Value)!;
    }

    /// <summary>Asserts a refusal at the place marked «so», whose report holds the words.</summary>
    public static ModelException AssertRefused(string marked, string words)
    {
        var before = marked[..marked.IndexOf('«')];
        var refusal = Assert.Throws<ModelException>(() => Bind(marked.Replace("«", "").Replace("»", "")));
        var location = refusal.Diagnostic.Location!;
        Assert.Contains(words, refusal.Message);
        Assert.Equal((before.Count('\n') + 1, before.Length - before.LastIndexOf('\n')), (location.Line, location.Column));
        Assert.Equal(Math.Max(marked.IndexOf('»') - before.Length - 1, 1), location.Excerpt.Split('\n')[1].Count('^'));
        return refusal;
    }
}
