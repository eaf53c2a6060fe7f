using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Distributions;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>Which update moves which coordinates.</summary>
/// <param name="Sampler">Any but auto, tempering and those that propose whole samples.</param>
/// <param name="Joint">The continuous coordinates that move together.</param>
/// <param name="Single">Those that move one at a time.</param>
/// <param name="Paired">The numbers of the parameters whose elements move in pairs.</param>
internal sealed record SamplerPlan(SamplerKind Sampler, int[] Joint, int[] Single, int[] Paired)
{
    private const int FewWalled = 32;

    /// <summary>The coordinates that may be angles, in ascending order.</summary>
    public int[] Angles { get; init; } = [];

    /// <summary>The whole numbers that may have to move together.</summary>
    public int[] Whole { get; init; } = [];

    public ComponentSet[] ComponentSets { get; init; } = [];

    /// <summary>The coordinates that some update moves alone.</summary>
    public int[] MovedAlone => [.. Single.Union(Angles)];

    public bool NeedsGradient => Sampler == SamplerKind.Nuts && Joint.Length > 0;

    /// <summary>As the result's <c>sampler</c> field spells it.</summary>
    public string Name => NeedsGradient && Single.Length + Paired.Length > 0 ? "nuts+gibbs" : Sampler.Name();

    public static SamplerPlan For(DensityGraph graph, SamplerKind asked)
    {
        asked = asked == SamplerKind.Tempering ? SamplerKind.Auto : asked;
        var discrete = graph.Parameters.FirstOrDefault(parameter => parameter.IsDiscrete);
        if (asked == SamplerKind.Nuts && discrete is not null)
        {
            throw InferenceMistakes.Discrete(discrete.Draw);
        }

        // Where a count decides which parameters are read, each is at times as wide as its prior, and no one metric fits.
        var (isSmooth, jumps) = (graph.FindSmooth(), discrete is not null && graph.HasRandomLength);
        bool IsJoint(ModelParameter parameter) => !parameter.IsDiscrete
            && (asked is SamplerKind.Nuts or SamplerKind.Metropolis || (asked == SamplerKind.Auto && !jumps && isSmooth[parameter.Number]));
        static bool IsPaired(ModelParameter parameter) => parameter.Constraint is VectorConstraint.Permutation or VectorConstraint.FixedSum;
        int[] Coordinates(Func<ModelParameter, bool> pick) =>
            [.. graph.Sites.Where(site => pick(site.Parameter)).Select(site => site.Address)];
        var (joint, isWalled) = (Coordinates(IsJoint), graph.FindWalled());
        var isAngle = graph.FindAngles();

        // A trajectory ends at a wall and a slice step does not mind one, so a few coordinates that may meet one get both.
        var walled = Coordinates(parameter => asked == SamplerKind.Auto && IsJoint(parameter) && isWalled[parameter.Number]);
        var automatic = joint.Length > 0 ? SamplerKind.Nuts : SamplerKind.Gibbs;
        return new SamplerPlan(
            asked == SamplerKind.Auto ? automatic : asked,
            joint,
            [.. Coordinates(parameter => !IsJoint(parameter) && !IsPaired(parameter)), .. walled.Length <= FewWalled ? walled : []],
            [.. graph.Parameters.Where(IsPaired).Select(parameter => parameter.Number)])
        {
            Angles = Coordinates(parameter => isAngle[parameter.Number]),
            Whole = Coordinates(parameter => parameter.IsDiscrete && !IsPaired(parameter)),
            ComponentSets = ComponentSet.Find(graph),
        };
    }

    public CompositeKernel CreateKernel(Machine machine, SamplerSettings settings)
    {
        Update? single = Single.Length == 0 ? null : Sampler switch
        {
            SamplerKind.Slice => new Slice(machine, Single),
            SamplerKind.Metropolis => new WholeNumberWalk(machine, Single),
            _ => new Gibbs(machine, Single),
        };
        Update? joint = Joint switch
        {
            [] => null,
            _ when NeedsGradient => new Nuts(machine, Joint, settings),
            _ => new Metropolis(machine, Joint),
        };
        var paired = Paired.Select(number => new PairExchange(machine, machine.Program.Graph.Parameters[number]));
        Update?[] wanted =
        [
            single,
            Angles.Length > 0 ? new Rotation(machine, Angles) : null,
            Whole.Length > 1 ? new JointMoves(machine, Whole) : null,
            .. ComponentSets.Select(set => new BirthAndDeath(machine, set)),
            joint,
            .. paired,
        ];
        Update[] updates = [.. wanted.OfType<Update>()];
        Array.ForEach(updates, update => update.IsAlone = updates.Length == 1 && settings.Sharers == 1);
        return new CompositeKernel(machine, updates);
    }
}
