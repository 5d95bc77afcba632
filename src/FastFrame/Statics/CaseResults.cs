namespace FastFrame;

/// <summary>The results of one load case or combination. They are immutable.</summary>
public sealed class CaseResults
{
    private readonly Structure structure;
    private readonly CaseLoads loads;
    private readonly Vector6[] movements;
    private readonly Vector6[] reactions;

    internal CaseResults(Structure structure, CaseLoads loads, Vector6[] movements, Vector6[] reactions, CaseChecks checks)
    {
        this.structure = structure;
        this.loads = loads;
        this.movements = movements;
        this.reactions = reactions;
        Checks = checks;
    }

    /// <summary>The case's name.</summary>
    public string Id => loads.Id;

    /// <summary>How well these results satisfy equilibrium.</summary>
    public CaseChecks Checks { get; }

    /// <inheritdoc cref="Structure.Size"/>
    internal double Size => structure.Size;

    internal Vector6[] Movements => movements;

    /// <summary>How a node moves.</summary>
    public Displacement Displacement(Node node) => new(movements[structure.Model.IndexOf(node)]);

    /// <summary>What a node's support and its springs exert on the structure, in global axes; zero if it has none.</summary>
    public Force Reaction(Node node) => structure.SupportOf[structure.Model.IndexOf(node)] is >= 0 and int support ? new Force(reactions[support]) : default;

    /// <summary>A member's forces and movements.</summary>
    public MemberResults Member(Member member) => new(structure, loads.Members, structure.Model.Members[structure.Model.IndexOf(member)], movements);

    /// <summary>A spring's stiffness times the movement of its last node from its first. An axial spring has its tension as Fx.</summary>
    public Force Spring(Spring spring)
    {
        structure.Model.IndexOf(spring);
        Vector6 relative = movements[spring.To.Index] - movements[spring.From.Index];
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
}
