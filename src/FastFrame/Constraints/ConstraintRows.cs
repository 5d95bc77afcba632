using static FastFrame.EndNumbers;

namespace FastFrame;

/// <summary>All the exact conditions of a structure: first the locked modes of its members, then its ties.</summary>
internal sealed class ConstraintRows
{
    private readonly ConstraintRow[] rows;
    private readonly List<Constraint> ties = [];

    public ConstraintRows(Structure structure)
    {
        // The nominal members have EA = 1, and this radius of gyration.
        double length = structure.Extent.TypicalLength, radius = length / 4;
        Span<Basic> modes = stackalloc Basic[ModeSet.Most];
        for (int m = 0; m < structure.Elements.Length; m++)
        {
            ref readonly Element element = ref structure.Elements[m];
            if (element.Locked.IsEmpty)
                continue;
            foreach (Basic mode in element.Locked.List(modes, element.Length, uncoupled: true))
                OfMembers.Add((m, 1 / Math.Sqrt(mode.Dot(BasicMatrix.Nominal(element.Length, radius).Times(mode))) * mode));
        }

        int count = OfMembers.Count;
        foreach (Constraint tie in structure.Model.Constraints)
            count += (tie.Nodes.Length - 1) * int.PopCount((int)tie.Directions);
        rows = GC.AllocateUninitializedArray<ConstraintRow>(count);
        for (int i = 0; i < OfMembers.Count; i++)
        {
            ref readonly Element element = ref structure.Elements[OfMembers[i].Member];
            element.JointForces(OfMembers[i].Forces, out Vector6 start, out Vector6 end);
            rows[i] = new ConstraintRow(element.From, start, element.To, end);
        }
        foreach (Constraint tie in structure.Model.Constraints)
            Add(structure, tie, 1 / Math.Sqrt(length), radius);
    }

    public int Count => rows.Length;

    /// <summary>For each of the first rows: its member, and the basic forces of a unit of its force.</summary>
    public List<(int Member, Basic Forces)> OfMembers { get; } = [];

    public ref readonly ConstraintRow this[int row] => ref rows[row];

    public Constraint TieOf(int row) => ties[row - OfMembers.Count];

    /// <summary>The members and constraints that some rows come from, in words.</summary>
    public List<string> Owners(Model model, IReadOnlyCollection<int> some, int most)
    {
        string[] members = [.. some.Where(row => row < OfMembers.Count).Select(row => model.Members[OfMembers[row].Member].Id).Distinct()];
        Constraint[] named = [.. some.Where(row => row >= OfMembers.Count).Select(TieOf).Distinct()];
        List<string> owners = members.Length == 0 ? [] : [Names.List("member", members, most)];
        owners.AddRange(named.Take(most).Select(tie => tie.ToString()));
        if (named.Length > most)
            owners.Add($"{named.Length - most} more constraints");
        return owners;
    }

    /// <summary>Whether anything but a constraint resists a moment at a node.</summary>
    private static bool TakesMoment(Structure structure, int node)
    {
        foreach (int end in structure.EndsAt(node))
        {
            (ModeSet modes, EndMoments far) = (structure.Elements[ItemOf(end)].Modes, IsStart(end) ? EndMoments.AtEnd : EndMoments.AtStart);
            if ((modes.AboutZ != EndMoments.None && modes.AboutZ != far) || (modes.AboutY != EndMoments.None && modes.AboutY != far))
                return true;
        }
        return Array.Exists(structure.SpringEndsAt(node).ToArray(), end => structure.Springs[ItemOf(end)].IsRotational)
            || (structure.SupportAt(node)?.Fixed & Components.Rotations) > 0;
    }

    /// <summary>
    /// Each node follows an anchor: as it is, or along the arm between them. A diaphragm's arms lie in plan, unless its first node can take
    /// the couples of sloping ones.
    /// </summary>
    private void Add(Structure structure, Constraint tie, double weight, double radius)
    {
        Node anchor = Array.Find(tie.Nodes, node => structure.IsTouched(node.Index)) ?? tie.Nodes[0];
        bool sloping = tie.Kind == ConstraintKind.Rigid
            || (tie.Kind == ConstraintKind.Diaphragm && !structure.Model.Heights.IsLevel(tie.Nodes) && TakesMoment(structure, tie.Nodes[0].Index));
        foreach (Node node in tie.Nodes)
        {
            Vector3D apart = node.Position - anchor.Position;
            Vector3D arm = sloping ? apart : tie.Kind == ConstraintKind.Diaphragm ? structure.Model.Heights.Horizontal(apart) : default;
            for (Direction rest = node == anchor ? 0 : tie.Directions; rest != 0; rest &= rest - 1)
            {
                Vector6 force = (Components.First(rest) < 3 ? weight : weight * radius) * Vector6.Unit(Components.First(rest));
                rows[OfMembers.Count + ties.Count] = new ConstraintRow(anchor.Index, -force.ActingAt(arm), node.Index, force);
                ties.Add(tie);
            }
        }
    }
}
