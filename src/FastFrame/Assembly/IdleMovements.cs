using System.Runtime.InteropServices;
using FastFrame.Sparse;
using static FastFrame.EndNumbers;

namespace FastFrame;

/// <summary>
/// Finds the movements that deform nothing and leave every touched node in its place: a joint turning about an axis that
/// no member resists, a line of members that spin together, or a node that only constraints tie and do not determine.
/// They are no mechanisms while unloaded, and each gets one hold.
/// </summary>
internal sealed class IdleMovements
{
    private const double Negligible = 1e-9;
    private const double SpinPivot = 1e-11;

    private readonly Structure structure;

    // A port is a node's rotation or, after all of those, an untouched node's translation over the structure's size.
    private readonly List<int> untouched = [];
    private readonly Dictionary<int, int> translationPorts = [];

    // For each port, the axes along which it cannot move while the others do as they please; later also the tied ones.
    private Subspace[] axes = [];

    // Something resists the sum of each run of terms, as torsion does the difference of two rotations.
    private readonly List<Term> tied = [];
    private readonly List<Range> ties = [];
    private readonly List<SpringElement> holds = [];
    private readonly HashSet<int> spinning = [];

    private IdleMovements(Structure structure) => this.structure = structure;

    public static SpringElement[] Find(Structure structure)
    {
        var search = new IdleMovements(structure);
        if (!IsPlainlyHeld(structure))
            search.Run();
        search.Warn();
        return [.. search.holds];
    }

    /// <summary>
    /// Without constraints nothing can idle if no joint turns, or in a plane if every member is a plain one, since these resist whatever
    /// they engage.
    /// </summary>
    private static bool IsPlainlyHeld(Structure structure) => structure.Model.Constraints.IsEmpty && (
        !Array.Exists(structure.Freedoms.Engaged, free => (free & Components.Rotations) != 0)
        || (structure.Model.Dimension == 2 && structure.Springs.Length == 0 && structure.Model.Members.All(member => member.Options.IsPlain)));

    private static bool IsTwistable(Member member) => member.Resisted(3).Has(3);

    private void Run()
    {
        MakePorts();

        // Most joints are held by two members that bend both ways, and then need no more thought.
        foreach (ref readonly Element element in structure.Elements.AsSpan())
        {
            if (element is not { Modes: { AboutZ: EndMoments.Both, AboutY: EndMoments.Both }, HasArms: false })
                continue;
            axes[element.From].Include(element.Axes.Y, element.Axes.Z);
            axes[element.To].Include(element.Axes.Y, element.Axes.Z);
        }
        foreach (SpringElement spring in structure.Springs)
        {
            if (spring.IsRotational)
                AddRow([new(spring.To, spring.Direction.Angular), new(spring.From, spring.From == SpringElement.Ground ? default : -spring.Direction.Angular)]);
        }
        Span<Basic> modes = stackalloc Basic[ModeSet.Most];
        for (int member = 0; member < structure.Elements.Length; member++)
            AddMember(member, modes);
        for (int row = structure.Constraints.OfMembers.Count; row < structure.Constraints.Count; row++)
            AddTie(structure.Constraints[row]);

        int[] held = Array.ConvertAll(axes, subspace => subspace.Rank);
        foreach (Term term in tied)
            axes[term.Port].Include(term.Factors);
        HoldTied(held);

        for (int port = 0; port < axes.Length; port++)
        {
            int resisted = axes[port].Rank;
            axes[port].Complete();
            for (int i = resisted; i < 3; i++)
                Hold(port, axes[port][i]);
        }
    }

    private void MakePorts()
    {
        Freedoms freedoms = structure.Freedoms;
        for (int node = 0; node < structure.NodeCount && !structure.Model.Constraints.IsEmpty; node++)
        {
            if (freedoms.Engaged[node] == 0 || structure.IsTouched(node))
                continue;
            translationPorts[node] = structure.NodeCount + untouched.Count;
            untouched.Add(node);
        }
        axes = new Subspace[structure.NodeCount + untouched.Count];
        for (int node = 0; node < structure.NodeCount; node++)
        {
            for (Direction rest = Components.Rotations & ~freedoms.Engaged[node]; rest != 0; rest &= rest - 1)
                axes[node].Include(freedoms.UnitAt(node, Components.First(rest)).Angular);
        }
        foreach (int node in untouched)
        {
            for (Direction rest = Components.Translations & ~freedoms.Engaged[node]; rest != 0; rest &= rest - 1)
                axes[translationPorts[node]].Include(Vector6.Unit(Components.First(rest)).Linear);
        }
    }

    private void AddMember(int member, Span<Basic> modes)
    {
        ref readonly Element element = ref structure.Elements[member];
        if (element.IsBar || (axes[element.From].Rank == 3 && axes[element.To].Rank == 3))
            return;
        foreach (Basic mode in element.Modes.List(modes, element.Length))
        {
            element.JointForces(mode, out Vector6 start, out Vector6 end);
            AddRow([new(element.From, start.Angular), new(element.To, end.Angular)]);
        }
    }

    private void AddTie(in ConstraintRow row)
    {
        if (untouched.Count == 0 && axes[row.From].Rank == 3 && axes[row.To].Rank == 3)
            return;
        double scale = 1 / row.AtTo.Largest(1 / structure.Size), turn = scale / structure.Size;
        AddRow([new(row.From, turn * row.AtFrom.Angular), new(row.To, turn * row.AtTo.Angular), Moving(row.From, row.AtFrom), Moving(row.To, row.AtTo)]);

        Term Moving(int node, in Vector6 factors) => translationPorts.TryGetValue(node, out int port) ? new(port, scale * factors.Linear) : default;
    }

    /// <summary>Takes a row whose factors are about 1 unless they are rounding.</summary>
    private void AddRow(ReadOnlySpan<Term> row)
    {
        double size = 0;
        foreach (Term term in row)
            size = Math.Max(size, term.Factors.Length);
        int first = tied.Count;
        foreach (Term term in row)
        {
            if (size > Negligible && term.Factors.Largest >= Negligible * size)
                tied.Add(term with { Factors = term.Factors / size });
        }
        if (tied.Count == first + 1)
        {
            axes[tied[first].Port].Include(tied[first].Factors);
            tied.RemoveAt(first);
        }
        else if (tied.Count > first)
        {
            ties.Add(first..tied.Count);
        }
    }

    /// <summary>The movements that are only tied to each other form a small system, in which each zero pivot is an idle one.</summary>
    private void HoldTied(int[] held)
    {
        var starts = new int[axes.Length + 1];
        for (int port = 0; port < axes.Length; port++)
            starts[port + 1] = starts[port] + axes[port].Rank - held[port];
        if (starts[^1] == 0)
            return;

        var products = new GramMatrix();
        var unknowns = new Term[starts[^1]];
        foreach (Range tie in ties)
        {
            foreach ((int port, Vector3D factors) in CollectionsMarshal.AsSpan(tied)[tie])
            {
                for (int i = held[port], unknown = starts[port]; i < axes[port].Rank; i++, unknown++)
                {
                    unknowns[unknown] = new Term(port, axes[port][i]);
                    products.Add(unknown, axes[port][i].Dot(factors));
                }
            }
            products.EndRow();
        }

        var options = new CholeskyOptions { Threads = 1, PivotFloor = SpinPivot, HoldFailedPivots = true };
        using var factor = CholeskyFactor.Create(products.ToMatrix(unknowns.Length), options);
        foreach (int idle in factor.HeldEquations)
            Hold(unknowns[idle].Port, unknowns[idle].Factors);
    }

    private void Hold(int port, Vector3D axis) => holds.Add(port < structure.NodeCount
        ? new SpringElement(SpringElement.Ground, port, new Vector6(default, axis), HoldRotation(port, axis))
        : new SpringElement(SpringElement.Ground, untouched[port - structure.NodeCount], new Vector6(axis, default), structure.TypicalStiffness));

    /// <summary>
    /// Notes the members that would spin, and returns a stiffness. Any holds it, but one like the joint's own keeps the matrix well
    /// conditioned.
    /// </summary>
    private double HoldRotation(int node, Vector3D axis)
    {
        double stiffness = 0;
        foreach (int end in structure.SpringEndsAt(node))
            stiffness = Math.Max(stiffness, structure.Springs[ItemOf(end)].IsRotational ? structure.Springs[ItemOf(end)].Stiffness : 0);
        foreach (int end in structure.EndsAt(node))
        {
            ref readonly Element element = ref structure.Elements[ItemOf(end)];
            Member member = structure.Model.Members[ItemOf(end)];
            Vector3D arm = IsStart(end) ? member.Options.StartOffset : member.Options.EndOffset;
            stiffness = Math.Max(stiffness, Math.Max(element.Stiffness.LargestRotational, element.Stiffness.Axial * arm.Dot(arm)));
            if (structure.Model.Dimension == 3 && IsTwistable(member) && Math.Abs(axis.Dot(element.Axes.X)) > Negligible)
            {
                EndConditions ends = EndConditions.Of(member, 3);
                if (!(IsStart(end) ? ends.StartFree : ends.EndFree).Has(3))
                    spinning.Add(member.Index);
            }
        }
        return stiffness > 0 ? stiffness : structure.TypicalStiffness * structure.Extent.TypicalLength * structure.Extent.TypicalLength;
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

    private readonly record struct Term(int Port, Vector3D Factors);
}
