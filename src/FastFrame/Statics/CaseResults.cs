namespace FastFrame;

/// <summary>The results of one load case or combination. They are immutable.</summary>
public sealed class CaseResults
{
    private readonly Structure structure;
    private readonly Vector6[] movements;
    private readonly Vector6[] reactions;
    private StoreyTable? storeys;

    internal CaseResults(DeformedState state, Vector6[] reactions, CaseChecks checks)
    {
        (State, structure, movements) = (state, state.Structure, state.Movements.Main);
        this.reactions = reactions;
        Checks = checks;
    }

    /// <summary>The case's name.</summary>
    public string Id => State.Loads.Id;

    /// <summary>The one-way bars that are slack, in the model's order.</summary>
    public IReadOnlyList<Member> SlackMembers => Array.ConvertAll(State.Slack, bar => structure.Model.Members[bar]);

    /// <summary>The storeys from the bottom up: those that the model lists, or else those below its diaphragms.</summary>
    public IReadOnlyList<StoreyResults> Storeys => (storeys ??= new StoreyTable(this)).Storeys;

    /// <summary>The base shear and the overturning moment.</summary>
    public BaseResults Base => (storeys ??= new StoreyTable(this)).Base;

    /// <summary>How well these results satisfy equilibrium.</summary>
    public CaseChecks Checks { get; }

    /// <inheritdoc cref="Structure.Size"/>
    internal double Size => structure.Size;

    internal double LargestTranslation
    {
        get
        {
            double largest = 0;
            foreach (ref readonly Vector6 movement in movements.AsSpan())
                largest = Math.Max(largest, movement.Linear.Largest);
            return largest;
        }
    }

    internal DeformedState State { get; }

    internal Vector6[] Movements => movements;

    /// <summary>How a node moves.</summary>
    public Displacement Displacement(Node node) => new(movements[structure.Model.IndexOf(node)]);

    /// <summary>What a node's support and its springs exert on the structure, in global axes; zero if it has none.</summary>
    public Force Reaction(Node node) => structure.SupportOf[structure.Model.IndexOf(node)] is >= 0 and int support ? new Force(reactions[support]) : default;

    /// <summary>A member's forces and movements.</summary>
    public MemberResults Member(Member member) => new(State, structure.Model.Members[structure.Model.IndexOf(member)]);

    /// <summary>A spring's stiffness times the movement of its last node from its first. An axial spring has its tension as Fx.</summary>
    public Force Spring(Spring spring)
    {
        structure.Model.IndexOf(spring);
        Vector6 relative = State.Movements.Between(spring.From.Index, spring.To.Index);
        return spring.Axial is double axial ? new Force(Fx: axial * spring.Chord.Unit.Dot(relative.Linear)) : new Force(spring.Stiffness!.Vector.Times(relative));
    }

    /// <summary>The value of one of the model's probes.</summary>
    /// <exception cref="KeyNotFoundException">There is none with this id.</exception>
    public double Probe(string id)
    {
        Probe probe = structure.Model.Probe(id);
        if (probe.Member is not null)
        {
            MemberResults member = Member(probe.Member);
            return (probe.Kind == ProbeKind.SectionForce ? member.ForcesAt(probe.At, probe.Side).Vector : member.DisplacementAt(probe.At).Vector)[probe.Component];
        }
        if (probe.OtherNode is null)
            return (probe.Kind == ProbeKind.Reaction ? Reaction(probe.Node!).Vector : movements[probe.Node!.Index])[probe.Component];
        Vector3D chord = probe.OtherNode.Position - probe.Node!.Position, shift = movements[probe.OtherNode.Index].Linear - movements[probe.Node.Index].Linear;
        return probe.Kind == ProbeKind.Distance ? chord.Unit.Dot(shift) : chord.Cross(shift).Z / chord.Dot(chord);
    }

    /// <summary>The first of the nodes that move furthest, and how far; null if there are no nodes.</summary>
    internal (Node? Node, double Distance) Farthest()
    {
        (Node? farthest, double distance) = (null, 0);
        for (int node = 0; node < movements.Length; node++)
        {
            if (farthest is null || movements[node].Linear.Length > distance)
                (farthest, distance) = (structure.Model.Nodes[node], movements[node].Linear.Length);
        }
        return (farthest, distance);
    }

    /// <summary>The largest difference of a member's, a spring's or a support's force from that in other results.</summary>
    internal double Difference(CaseResults other)
    {
        Model model = structure.Model;
        return model.Members.Select(member => State.EndForces(member.Index).Start - other.State.EndForces(member.Index).Start)
            .Concat(model.Springs.Select(spring => Spring(spring).Vector - other.Spring(spring).Vector))
            .Concat(reactions.Zip(other.reactions, (own, its) => own - its))
            .Select(difference => difference.Largest(1 / Size)).DefaultIfEmpty().Max();
    }
}
