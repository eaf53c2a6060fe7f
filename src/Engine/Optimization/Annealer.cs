using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Optimization;

/// <summary>
/// One chain of simulated annealing in the unit cube, which maximises. It starts with a random search, whose values set the first
/// temperature, cools geometrically, and ends by climbing from the best point that it has seen.
/// </summary>
internal sealed class Annealer(int dimensions, long steps)
{
    private const double FinalCooling = 1e-6;
    private const double ClimbingShare = 0.2;
    private const double TargetAcceptance = 0.25;

    /// <summary>What the best value gains in this last share of the steps shows whether the search has settled.</summary>
    private const double ClosingShare = 0.05;

    /// <summary>A jump along one axis has a scale between this and 1, evenly in its logarithm.</summary>
    private const double LeastJump = 0.003;

    private readonly long searchSteps = Math.Clamp(steps / 10, 1, 1000);
    private readonly long climbStart = steps - (long)(ClimbingShare * steps);

    /// <summary>The values of the random search, until they have set the temperature.</summary>
    private double[] searched = [];

    /// <summary>Turns standard normals into a local move. It is square, and stands row by row.</summary>
    private double[] shape =
    [
        .. Enumerable.Range(0, dimensions * dimensions).Select(i => i % (dimensions + 1) == 0 ? 0.1 / Math.Sqrt(dimensions) : 0),
    ];
    private Candidate current = new([], double.NegativeInfinity);
    private double firstTemperature;
    private double bestBeforeClosing = double.NaN;

    public Candidate Best { get; private set; } = new([], double.NegativeInfinity);

    public SearchEnd End => new(Best, Best.Value - bestBeforeClosing, firstTemperature);

    /// <param name="step">From 0.</param>
    /// <param name="start">What the first step tries; null for a random point.</param>
    /// <param name="stream">This step's own.</param>
    /// <param name="evaluate">Gives -inf where there is no value.</param>
    public void Advance(long step, double[]? start, UniformStream stream, Func<double[], double> evaluate)
    {
        double[] Draw(Func<double, double> law) => [.. Enumerable.Range(0, dimensions).Select(_ => law(stream.Next()))];
        bestBeforeClosing = step == steps - (long)Math.Ceiling(ClosingShare * steps) ? Best.Value : bestBeforeClosing;
        if (step < searchSteps || double.IsNegativeInfinity(Best.Value))
        {
            var point = (step == 0 ? start : null) ?? Draw(uniform => uniform);
            Search(new Candidate(point, evaluate(point)), step);
            return;
        }

        current = step == climbStart ? Best : current;
        var normals = step % 2 == 0 || (step >= climbStart && step % 8 != 1) ? Draw(Maths.InverseNormal) : null;
        var move = normals is null ? Jump(stream) : [.. shape.Chunk(dimensions).Select(row => Vectors.Dot(row, normals))];
        double[] proposal = [.. current.Point.Zip(move, (x, change) => Math.Clamp(x + change, 0, 1))];
        var isNew = !proposal.SequenceEqual(current.Point);
        var next = new Candidate(proposal, isNew ? evaluate(proposal) : current.Value);
        var temperature = step >= climbStart
            ? 0
            : firstTemperature * Maths.Exp(Maths.Log(FinalCooling) * (step - searchSteps) / (climbStart - searchSteps));
        var isAccepted = next.Value >= current.Value + (temperature * Maths.Log(stream.Next()));
        if (normals is not null)
        {
            // A move that rounding swallows is too short; one that the cube's faces swallow is too long.
            Adapt(normals, move, isAccepted && (isNew || Vectors.Dot(move, move) < 1e-30));
        }

        current = isAccepted ? next : current;
        Best = next.Value > Best.Value ? next : Best;
    }

    public void Write(BinaryWriter writer)
    {
        Best.Write(writer);
        current.Write(writer);
        writer.WriteArray<double>(searched);
        writer.WriteArray<double>(shape);
        writer.Write(firstTemperature);
        writer.Write(bestBeforeClosing);
    }

    public Annealer Read(BinaryReader reader)
    {
        (Best, current) = (Candidate.Read(reader), Candidate.Read(reader));
        (searched, shape, firstTemperature) = (reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadDouble());

        // A state of numerics version 2 ends here.
        bestBeforeClosing = reader.BaseStream.Position < reader.BaseStream.Length ? reader.ReadDouble() : double.NaN;
        return this;
    }

    /// <summary>The temperature comes from the better values alone, so that penalties and steep walls do not set it.</summary>
    private void Search(Candidate tried, long step)
    {
        Best = tried.Value > Best.Value ? tried : Best;
        current = Best;
        searched = double.IsFinite(tried.Value) ? [.. searched, tried.Value] : searched;
        if (step + 1 >= searchSteps && searched.Length > 0)
        {
            double[] gaps = [.. searched.Select(value => Best.Value - value).Where(gap => gap is > 0 and <= double.MaxValue).Order()];
            (firstTemperature, searched) = (gaps.Length == 0 ? 0 : gaps[gaps.Length / 10], []);
        }
    }

    /// <summary>It can leave a local optimum long after the local moves have shrunk into it.</summary>
    private double[] Jump(UniformStream stream)
    {
        var move = new double[dimensions];
        move[(int)(stream.Next() * dimensions)] = Maths.Exp(Maths.Log(LeastJump) * stream.Next()) * Maths.InverseNormal(stream.Next());
        return move;
    }

    /// <summary>
    /// Stretches or shrinks the moves along the one just tried (Vihola 2012), so that they come to follow a narrow valley.
    /// </summary>
    private void Adapt(double[] normals, double[] move, bool isAccepted)
    {
        var surplus = (isAccepted && Vectors.Dot(move, move) < 1 ? 1 : 0) - TargetAcceptance;

        // In many dimensions a shape that learns faster is mostly noise, so the size also changes apart from it.
        var factor = (Maths.Exp(Math.Min(0.6, 1.5 / dimensions) * surplus) - 1) / Vectors.Dot(normals, normals);
        for (var row = 0; row < dimensions && double.IsFinite(factor); row++)
        {
            Vectors.AddScaled(shape.AsSpan(row * dimensions, dimensions), factor * move[row], normals);
        }

        Vectors.Scale(shape, Maths.Exp(0.5 / dimensions * surplus));
    }
}
