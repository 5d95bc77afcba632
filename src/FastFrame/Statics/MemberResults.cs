namespace FastFrame;

/// <summary>
/// One member's results in one case, exact at any point. Distances run from the start of its flexible part, and one within
/// 1e-5 of the length beyond an end counts as that end. Keep the object to ask it many times.
/// </summary>
public sealed class MemberResults
{
    private readonly DeformedState state;
    private readonly Member member;
    private readonly (Vector6 Start, Vector6 End) forces;
    private DeflectedMember? deflected;

    internal MemberResults(DeformedState state, Member member) => (this.state, this.member, forces) = (state, member, state.EndForces(member.Index));

    /// <summary>Whether it is a one-way bar that has gone slack. Loads on it still reach its joints.</summary>
    public bool IsSlack => state.IsSlack(member.Index);

    /// <summary>The section forces at its start, on the joint's side of any load there.</summary>
    public SectionForces Start => new(forces.Start);

    /// <summary>The section forces at its end, on the joint's side of any load there.</summary>
    public SectionForces End => new(forces.End);

    /// <summary>The distances at which point loads make its section forces jump, ascending.</summary>
    public IReadOnlyList<double> Jumps => [.. Deflected.Field.Jumps];

    internal DeflectedMember Deflected => deflected ??= Deflect();

    /// <summary>The section forces at a distance, on one side of any point load there.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is not on the member.</exception>
    public SectionForces ForcesAt(double x, LoadSide side = LoadSide.After) =>
        (x = On(x)) == member.Length && side == LoadSide.After ? End : new(Deflected.Field.ForcesAt(x, side));

    /// <summary>The movement of its axis at a distance, in global axes. At a release or an end spring it differs from the joint's.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is not on the member.</exception>
    public Displacement DisplacementAt(double x) => new(Deflected.MovementAt(On(x)));

    /// <summary>The extremes of a section force, both sides of each jump included.</summary>
    public Extremes ExtremesOf(SectionForce force) => Deflected.ForceExtremes(Components.Single(force));

    /// <summary>The extremes of the movement in one global direction.</summary>
    public Extremes ExtremesOf(Direction direction) => Deflected.MovementExtremes(Components.Single(direction));

    private double On(double x) =>
        member.Reaches(x) ? member.Clamp(x) : throw new ArgumentOutOfRangeException(nameof(x), x, $"The {member} is {Validation.Text(member.Length)} long.");

    private DeflectedMember Deflect()
    {
        ref readonly Element element = ref state.Structure.Elements[member.Index];
        BasicSystem system = state.Structure.SystemOf(member.Index);
        SpanLoads loads = state.Loads.Members.Collect(member.Index, new SpanLoads());
        if (IsSlack)
            loads.Add(new Misfit(member, state.Stretch(member.Index)), 1);
        var field = new SpanField();
        field.Trace(system, loads, forces.Start);
        Vector6 joint = element.Axes.ToLocal(state.Movements.Main[element.From].CarriedAlong(element.StartArm));
        return new DeflectedMember(field, element.Axes, system.StartMovement(joint, state.Deformations(member.Index), forces, field.EndMovement), member.Length);
    }
}
