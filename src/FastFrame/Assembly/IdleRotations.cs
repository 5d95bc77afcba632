using FastFrame.Sparse;

namespace FastFrame;

/// <summary>
/// Finds the movements that consist only of joint rotations and deform nothing: a joint about an axis that no member
/// resists, or a line of members that spin together. They are no mechanisms while unloaded, and each gets one hold.
/// </summary>
internal sealed class IdleRotations
{
    private const double Negligible = 1e-9;
    private const double SpinPivot = 1e-11;

    private readonly Structure structure;

    // For each node, the axes about which it cannot turn while its neighbours do as they please; later also the tied ones.
    private Subspace[] axes = [];
    private readonly List<Tie> ties = [];
    private readonly List<SpringElement> holds = [];
    private readonly HashSet<int> spinning = [];

    private IdleRotations(Structure structure) => this.structure = structure;

    public static SpringElement[] Find(Structure structure)
    {
        var search = new IdleRotations(structure);
        if (!IsPlainlyHeld(structure))
            search.Run();
        search.Warn();
        return [.. search.holds];
    }

    /// <summary>Nothing can idle if no joint turns, or in a plane if every member is a plain one, since these resist whatever they engage.</summary>
    private static bool IsPlainlyHeld(Structure structure) =>
        !Array.Exists(structure.Equations.Free, free => (free & Components.Rotations) != 0)
        || (structure.Model.Dimension == 2 && structure.Springs.Length == 0 && structure.Model.Members.All(member => member.Options.IsPlain));

    private static bool IsTwistable(Member member) => member.Resisted(3).Has(3);

    private void Run()
    {
        axes = new Subspace[structure.NodeCount];
        for (int node = 0; node < axes.Length; node++)
        {
            for (Direction rest = Components.Rotations & ~structure.Equations.Free[node]; rest != 0; rest &= rest - 1)
                axes[node].Include(structure.Equations.UnitAt(node, Components.First(rest)).Angular);
        }
        foreach (SpringElement spring in structure.Springs)
        {
            if (spring.IsRotational)
                AddRow(new Tie(spring.From, spring.From == SpringElement.Ground ? default : -spring.Direction.Angular, spring.To, spring.Direction.Angular));
        }
        Span<Basic> modes = stackalloc Basic[Element.MostModes];
        for (int member = 0; member < structure.Elements.Length; member++)
            AddMember(member, modes);

        int[] held = Array.ConvertAll(axes, subspace => subspace.Rank);
        ties.RemoveAll(tie => held[tie.From] == 3 && held[tie.To] == 3);
        foreach (Tie tie in ties)
        {
            axes[tie.From].Include(tie.AtFrom);
            axes[tie.To].Include(tie.AtTo);
        }
        if (ties.Count > 0)
            HoldSpins(held);

        for (int node = 0; node < axes.Length; node++)
        {
            int resisted = axes[node].Rank;
            axes[node].Complete();
            for (int i = resisted; i < 3; i++)
                Hold(node, axes[node][i]);
        }
    }

    private void AddMember(int member, Span<Basic> modes)
    {
        ref readonly Element element = ref structure.Elements[member];
        if (element.IsBar || (axes[element.From].Rank == 3 && axes[element.To].Rank == 3))
            return;
        foreach (Basic mode in modes[..element.Modes(modes)])
        {
            element.JointForces(mode, out Vector6 start, out Vector6 end);
            double size = Math.Max(start.Angular.Length, end.Angular.Length);
            if (size > Negligible)
                AddRow(new Tie(element.From, start.Angular / size, element.To, end.Angular / size));
        }
    }

    private void AddRow(in Tie row)
    {
        if (row.AtTo.Largest < Negligible)
            axes[row.From].Include(row.AtFrom);
        else if (row.AtFrom.Largest < Negligible)
            axes[row.To].Include(row.AtTo);
        else
            ties.Add(row);
    }

    /// <summary>The rotations that are only tied to each other form a small system, in which each zero pivot is a spin.</summary>
    private void HoldSpins(int[] held)
    {
        var starts = new int[axes.Length + 1];
        for (int node = 0; node < axes.Length; node++)
            starts[node + 1] = starts[node] + axes[node].Rank - held[node];
        if (starts[^1] == 0)
            return;

        List<int> rows = [], columns = [];
        List<double> values = [];
        var unknowns = new (int Node, Vector3D Axis)[starts[^1]];
        var terms = new List<(int Unknown, double Factor)>();
        foreach (Tie tie in ties)
        {
            terms.Clear();
            foreach ((int node, Vector3D factors) in (ReadOnlySpan<(int, Vector3D)>)[(tie.From, tie.AtFrom), (tie.To, tie.AtTo)])
            {
                for (int i = held[node], unknown = starts[node]; i < axes[node].Rank; i++, unknown++)
                {
                    unknowns[unknown] = (node, axes[node][i]);
                    terms.Add((unknown, axes[node][i].Dot(factors)));
                }
            }
            foreach (var row in terms)
            {
                foreach (var column in terms.Where(term => term.Unknown <= row.Unknown))
                {
                    rows.Add(row.Unknown);
                    columns.Add(column.Unknown);
                    values.Add(row.Factor * column.Factor);
                }
            }
        }

        var options = new CholeskyOptions { Threads = 1, PivotFloor = SpinPivot, HoldFailedPivots = true };
        using var factor = CholeskyFactor.Create(SymmetricMatrix.FromLowerTriangle(unknowns.Length, [.. rows], [.. columns], [.. values]), options);
        foreach (int spin in factor.HeldEquations)
            Hold(unknowns[spin].Node, unknowns[spin].Axis);
    }

    private void Hold(int node, Vector3D axis)
    {
        // Any stiffness holds it. One like the joint's own keeps the matrix well conditioned.
        double stiffness = 0;
        foreach (int end in structure.SpringEndsAt(node))
            stiffness = Math.Max(stiffness, structure.Springs[end >> 1].IsRotational ? structure.Springs[end >> 1].Stiffness : 0);
        foreach (int end in structure.EndsAt(node))
        {
            ref readonly Element element = ref structure.Elements[end >> 1];
            Member member = structure.Model.Members[end >> 1];
            Vector3D arm = (end & 1) == 0 ? member.Options.StartOffset : member.Options.EndOffset;
            stiffness = Math.Max(stiffness, Math.Max(element.Stiffness.LargestRotational, element.Stiffness.Axial * arm.Dot(arm)));
            if (structure.Model.Dimension == 3 && IsTwistable(member) && Math.Abs(axis.Dot(element.Axes.X)) > Negligible)
            {
                EndConditions ends = EndConditions.Of(member, 3);
                if (!((end & 1) == 0 ? ends.StartFree : ends.EndFree).Has(3))
                    spinning.Add(member.Index);
            }
        }
        holds.Add(new SpringElement(SpringElement.Ground, node, new Vector6(default, axis), stiffness > 0 ? stiffness : 1));
    }

    private void Warn()
    {
        foreach (Member member in structure.Model.Members)
        {
            if (structure.Model.Dimension == 3 && !member.Options.IsPlain && IsTwistable(member) && EndConditions.Of(member, 3).CanSpin)
                spinning.Add(member.Index);
        }
        if (spinning.Count == 0)
            return;
        string members = Names.List("member", [.. spinning.Order().Select(member => structure.Model.Members[member].Id)]);
        structure.Warnings.Add($"Nothing stops the spin of {members} about the member axis. It is held at 0 while nothing loads it.");
    }

    /// <summary>Something resists AtFrom · θ(From) + AtTo · θ(To), as torsion does.</summary>
    private readonly record struct Tie(int From, Vector3D AtFrom, int To, Vector3D AtTo);
}
