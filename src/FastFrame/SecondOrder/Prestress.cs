namespace FastFrame;

/// <summary>
/// The forces that stiffen or soften a structure as it moves: the axial force at the start of each member, and after those the
/// forces along offsets, axial springs and the arms of rigid bodies. Each of the latter acts as a few springs, which may be negative.
/// </summary>
internal sealed class Prestress
{
    private readonly Structure structure;
    private readonly List<Func<SolvedCase, double>> others = [];
    private readonly List<(int Force, SpringElement PerUnit)> links = [];

    public Prestress(Structure structure)
    {
        this.structure = structure;
        foreach (Member member in structure.Model.Members.Where(member => member.Options.HasOffsets))
        {
            Axes axes = structure.Elements[member.Index].Axes;
            AddArm(member.From, member.Options.StartOffset, results => axes.ToGlobal(results.State.EndForces(member.Index).Start.Linear));
            AddArm(member.To, member.Options.EndOffset, results => -axes.ToGlobal(results.State.EndForces(member.Index).End.Linear));
        }
        foreach (Spring spring in structure.Model.Springs.Where(spring => spring.Axial > 0))
        {
            Add(results => results.Spring(spring).Fx, Across(spring.Chord)
                .Select(way => new SpringElement(spring.From.Index, spring.To.Index, new Vector6(way, default), 1 / spring.Chord.Length)));
        }

        (Constraint? body, BodyShape? shape) = (null, null);
        for (int row = structure.Constraints.OfMembers.Count; row < structure.Constraints.Count; row++)
        {
            if (structure.Constraints.TieOf(row) is not { Kind: ConstraintKind.Rigid } tie)
                continue;
            if (!ReferenceEquals(tie, body))
                (body, shape) = (tie, new BodyShape(tie.Nodes));
            AddRigidArm(row - structure.Constraints.OfMembers.Count, structure.Constraints[row], shape!);
        }
    }

    public bool HasLinks => links.Count > 0;

    public double[] Read(SolvedCase results) =>
        [.. structure.Model.Members.Select(member => results.State.EndForces(member.Index).Start.Linear.X), .. others.Select(read => read(results))];

    /// <summary>The springs under given forces, without those of forces up to <paramref name="nil"/>.</summary>
    public SpringElement[] Links(double[] forces, double nil) =>
        [.. links.Where(link => Math.Abs(forces[link.Force]) > nil)
            .Select(link => link.PerUnit with { Stiffness = forces[link.Force] * link.PerUnit.Stiffness })];

    private static Vector3D[] Across(Vector3D line)
    {
        Vector3D first = line.Cross(Math.Abs(line.Z) < 0.9 * line.Length ? Vector3D.UnitZ : Vector3D.UnitX).Unit;
        return [first, line.Unit.Cross(first)];
    }

    private static SpringElement Turning(int node, Vector3D axis, double stiffness) => new(SpringElement.Ground, node, new Vector6(default, axis), stiffness);

    private void Add(Func<SolvedCase, double> read, IEnumerable<SpringElement> perUnit)
    {
        links.AddRange(perUnit.Select(spring => (structure.Elements.Length + others.Count, spring)));
        others.Add(read);
    }

    /// <summary>An offset counts as a rigid member would, by its axial force.</summary>
    private void AddArm(Node node, Vector3D arm, Func<SolvedCase, Vector3D> pull)
    {
        if (arm != default)
            Add(results => pull(results).Dot(arm.Unit), Across(arm).Select(axis => Turning(node.Index, axis, arm.Length)));
    }

    private void AddRigidArm(int tie, in ConstraintRow row, BodyShape shape)
    {
        (Vector3D way, Vector3D arm, int anchor) =
            (row.AtTo.Linear, structure.Model.Nodes[row.To].Position - structure.Model.Nodes[row.From].Position, row.From);
        if (way == default || arm == default)
            return;

        // Slack bars shorten the rows of members, so the ties are counted from the last row.
        int fromLast = structure.Constraints.Count - structure.Constraints.OfMembers.Count - tie;
        Add(
            results => way.Length * results.State.RowForces[^fromLast],
            shape.Springs(way.Unit, arm).Where(spring => spring.Stiffness != 0).Select(spring => Turning(anchor, spring.Axis, spring.Stiffness)));
    }
}
