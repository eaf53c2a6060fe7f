using Ulam.Engine.Jobs;
using Ulam.Language;
using Ulam.Language.Binding;
using Ulam.Language.Naming;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using static Ulam.Language.Passes.ModelWriter;

namespace Ulam.Engine.Resampling;

/// <summary>The inputs that share one row index, and the models in which each sample sees rows of its own.</summary>
internal sealed class ResampledTable
{
    private readonly JobDefinition job;
    private readonly ModelSource source;
    private readonly ModelInput[] inputs;

    public ResampledTable(JobDefinition job, ModelSource source, Model whole, IReadOnlyList<string> names)
    {
        (this.job, this.source) = (job, source);
        inputs = names.Count == 0 ? Usual(whole.Inputs) : [.. names.Distinct().Select(name => Find(whole.Inputs, name))];
        Rows = inputs.Length > 0 ? inputs[0].Value.Shape.Rows : throw BootstrapMistakes.NoData();
        foreach (var input in inputs)
        {
            if (input.Value.Shape.Rows is var rows && (rows < 2 || rows != Rows))
            {
                throw rows < 2 ? BootstrapMistakes.NotRows(input) : BootstrapMistakes.UnequalRows(inputs[0], input);
            }
        }
    }

    public int Rows { get; }

    /// <summary>Each sample joins blocks of neighbouring rows, whose starts are drawn with replacement (Künsch 1989).</summary>
    public Model Resamples(int block, CancellationToken cancellation)
    {
        var (model, writer) = Open(Rows, cancellation);
        if (block == 1 && inputs is [{ Value.Shape.IsVector: true } only])
        {
            // The same values as below, without the rows' numbers in between.
            return writer.Finish(model, [Pick(model.OpenInputs[only.Name], only.Value.Elements), .. model.Body]);
        }

        var (shape, starts) = (Shape.Vector(Rows), new Read(writer.NewVariable(Shape.Vector((Rows + block - 1) / block))));
        Expression rows = block == 1
            ? starts
            : Apply(Arithmetic.Add, new Gather(starts, Table(shape, row => (row / block) + 1)), Table(shape, row => row % block));
        double[] numbers = [.. Enumerable.Range(1, Rows - block + 1).Select(row => (double)row)];
        return writer.Finish(model, [Pick(starts.Variable, numbers), .. Take(rows, model, writer), .. model.Body]);
    }

    /// <summary>The model over so many rows, whose numbers from 1 the function computes from the sample's.</summary>
    public Model Reading(int rows, Func<Expression, Expression> pick, CancellationToken cancellation)
    {
        var (model, writer) = Open(rows, cancellation);
        return writer.Finish(model, [.. Take(pick(writer.SampleNumber), model, writer), .. model.Body]);
    }

    private static ModelInput[] Usual(IReadOnlyList<ModelInput> all)
    {
        var rows = all.FirstOrDefault(input => input.Value.Shape.IsVector)?.Value.Shape.Rows;
        bool IsData(Shape shape) => shape.IsVector || (shape.IsMatrix && shape.Rows == (rows ?? shape.Rows));
        return [.. all.Where(input => IsData(input.Value.Shape))];
    }

    private static ModelInput Find(IReadOnlyList<ModelInput> all, string name) =>
        all.FirstOrDefault(input => input.Name == name) ?? throw NameMistakes.UnknownInput(name, [.. all.Select(input => input.Name)]);

    private static Draw Pick(Variable target, double[] values) => Draw.OfUniform(target, target.Origin, new Stage(new RowPicker(values)));

    private (Model Model, ModelWriter Writer) Open(int rows, CancellationToken cancellation)
    {
        var shapes = inputs.ToDictionary(input => input.Name, input => input.Value.Shape with { Rows = rows });
        var model = source.BindOpen(job.Inputs, shapes, job.MaxSteps, DrawMode.Simulation, cancellation);
        return (model, new ModelWriter(model, model.OpenInputs[inputs[0].Name].Origin));
    }

    /// <summary>Sets each input to its rows of these numbers.</summary>
    private IEnumerable<Statement> Take(Expression rows, Model model, ModelWriter writer)
    {
        if (!rows.IsSimple)
        {
            var index = writer.NewVariable(rows.Shape);
            yield return new Assign(index, rows);
            rows = new Read(index);
        }

        foreach (var input in inputs)
        {
            var (target, width) = (model.OpenInputs[input.Name], input.Value.Shape.Columns);
            var positions = target.Shape.IsVector ? rows : Apply(
                Arithmetic.MultiplyAdd,
                new Gather(rows, Table(target.Shape, element => (element / width) + 1)),
                new Constant(width),
                Table(target.Shape, element => (element % width) + 1 - width));
            yield return new Assign(target, new Gather(new Constant(input.Value), positions));
        }
    }
}
