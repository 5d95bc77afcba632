namespace FastFrame;

/// <summary>The shape in which a structure vibrates or buckles.</summary>
public sealed class ModeShape
{
    private readonly Model model;
    private readonly Func<Member, DeflectedMember> deflect;

    internal ModeShape(Model model, Vector6[] movements, Func<Member, DeflectedMember> deflect) =>
        (this.model, Movements, this.deflect) = (model, movements, deflect);

    /// <summary>By node.</summary>
    internal Vector6[] Movements { get; }

    /// <summary>How a node moves.</summary>
    public Displacement Displacement(Node node) => new(Movements[model.IndexOf(node)]);

    /// <summary>How the point at a distance from a member's start moves, in global axes.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is not on the member.</exception>
    public Displacement DisplacementAt(Member member, double x) => new(Deflected(model.Members[model.IndexOf(member)]).MovementAt(member.Within(x)));

    internal DeflectedMember Deflected(Member member) => deflect(member);
}
