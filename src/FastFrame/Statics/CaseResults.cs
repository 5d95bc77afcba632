namespace FastFrame;

/// <summary>The results of one load case. They are immutable.</summary>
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

    /// <summary>How a node moves.</summary>
    public Displacement Displacement(Node node) => new(movements[structure.Model.IndexOf(node)]);

    /// <summary>What a node's support exerts on the structure, in global axes; zero if it has none.</summary>
    public Force Reaction(Node node) => structure.SupportOf[structure.Model.IndexOf(node)] is >= 0 and int support ? new Force(reactions[support]) : default;

    /// <summary>A member's forces.</summary>
    public MemberResults Member(Member member)
    {
        int index = structure.Model.IndexOf(member);
        return new MemberResults(structure.Elements[index], loads.On(index), movements);
    }
}
