using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Arrays;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Finds short steps of whole numbers that keep a model's linear equations, such as the margins of a table. A step that turns out not
/// to keep them is only rejected.
/// </summary>
internal static class EquationSteps
{
    private const int MostNumbers = 256;

    /// <summary>The operations in all evaluations.</summary>
    private const long MostWork = 20_000_000;

    /// <summary>Coefficients are taken to this many parts of 1.</summary>
    private const double Resolution = 1e6;

    /// <summary>A basis of the steps, one after the other. The machine's position must be possible, and its memory is spoilt.</summary>
    public static double[] Find(Machine machine, int[] coordinates)
    {
        var graph = machine.Program.Graph;
        var equations = coordinates.Length <= MostNumbers && coordinates.Length * graph.Work <= MostWork ? graph.FindEquations() : [];
        if (equations.Length == 0)
        {
            return [];
        }

        var present = Residuals(machine, equations);
        List<(double[] Effects, double[] Step)> columns = [];
        foreach (var (i, coordinate) in coordinates.Index())
        {
            machine.Position[coordinate]++;
            var moved = Residuals(machine, equations).Zip(present).Where(pair => pair.Second == 0);
            machine.Position[coordinate]--;
            double[] effects = [.. moved.Select(pair => Math.Round(pair.First * Resolution))];
            if (effects.Any(effect => effect != 0) && effects.All(effect => Math.Abs(effect) < 1e12))
            {
                columns.Add((effects, [.. coordinates.Select((_, j) => j == i ? 1.0 : 0)]));
            }
        }

        for (var row = 0; columns.Count > 0 && row < columns[0].Effects.Length; row++)
        {
            Eliminate(columns, row);
        }

        return [.. Shortened([.. columns.Select(column => column.Step)]).SelectMany(step => step)];
    }

    /// <summary>One side of each equation less the other. Every operation runs, whatever the branches and checks before it say.</summary>
    public static double[] Residuals(Machine machine, Node[] equations)
    {
        var nodes = machine.Program.Graph.Nodes;
        for (var i = 0; i < nodes.Length && nodes[i].Index < equations[^1].Index; i++)
        {
            machine.Run(nodes[i].Size > 0 ? machine.Program.InstructionsOf(i..(i + 1)) : ..0);
        }

        return
        [
            .. equations.SelectMany(equation => Enumerable.Range(0, equation.Size)
                .Select(element => machine.Read(equation.Operands[0], element) - machine.Read(equation.Operands[1], element))),
        ];
    }

    /// <summary>Euclid's algorithm on the columns, until one alone has an effect on this equation. That one is dropped.</summary>
    private static void Eliminate(List<(double[] Effects, double[] Step)> columns, int row)
    {
        while (columns.FindAll(column => column.Effects[row] != 0) is [_, ..] active)
        {
            var pivot = active.MinBy(column => Math.Abs(column.Effects[row]));
            if (active.Count == 1)
            {
                columns.Remove(pivot);
            }

            foreach (var (effects, step) in active.Where(column => column != pivot))
            {
                var times = Math.Round(effects[row] / pivot.Effects[row]);
                Vectors.AddScaled(effects, -times, pivot.Effects);
                Vectors.AddScaled(step, -times, pivot.Step);
            }
        }
    }

    /// <summary>Takes multiples of each step from the others while that shortens them.</summary>
    private static double[][] Shortened(double[][] steps)
    {
        for (var (round, hasChanged) = (0, true); round < 20 && hasChanged; round++)
        {
            hasChanged = false;
            foreach (var (step, other) in steps.SelectMany(step => steps.Where(other => other != step).Select(other => (step, other))))
            {
                var times = Math.Round(Vectors.Dot(step, other) / Vectors.Dot(other, other));
                Vectors.AddScaled(step, -times, other);
                hasChanged |= times != 0;
            }
        }

        return steps;
    }
}
