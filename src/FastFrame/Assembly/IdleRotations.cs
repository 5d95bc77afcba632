using FastFrame.Sparse;

namespace FastFrame;

/// <summary>A spring that holds a joint rotation which nothing else resists. It carries a moment only if that rotation is loaded.</summary>
internal readonly record struct RotationHold(int Node, Vector3D Axis, double Stiffness)
{
    public Vector6 Resist(in Vector6 movement) => new(default, Stiffness * Axis.Dot(movement.Angular) * Axis);
}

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
    private readonly Subspace[] axes;
    private readonly List<Tie> ties = [];
    private readonly List<RotationHold> holds = [];

    private IdleRotations(Structure structure)
    {
        this.structure = structure;
        axes = new Subspace[structure.NodeCount];
    }

    public static RotationHold[] Find(Structure structure)
    {
        // In a plane, a member that engages a joint's one rotation also resists it.
        if (structure.Model.Dimension == 2 || !Array.Exists(structure.Equations.Free, free => (free & Components.Rotations) != 0))
            return [];
        var search = new IdleRotations(structure);
        search.Run();
        return [.. search.holds];
    }

    private void Run()
    {
        for (int node = 0; node < axes.Length; node++)
        {
            for (int c = 3; c < Vector6.Count; c++)
            {
                if (!structure.Equations.Free[node].Has(c))
                    axes[node].Include(Vector6.Unit(c).Angular);
            }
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
            if (end.Angular.Largest < Negligible)
                axes[element.From].Include(start.Angular);
            else if (start.Angular.Largest < Negligible)
                axes[element.To].Include(end.Angular);
            else
                ties.Add(new Tie(member, element.From, start.Angular, element.To, end.Angular));
        }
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
        var unknowns = new (int Node, Vector3D Axis, int Member)[starts[^1]];
        var terms = new List<(int Unknown, double Factor)>();
        foreach (Tie tie in ties)
        {
            terms.Clear();
            foreach ((int node, Vector3D factors) in (ReadOnlySpan<(int, Vector3D)>)[(tie.From, tie.AtFrom), (tie.To, tie.AtTo)])
            {
                for (int i = held[node], unknown = starts[node]; i < axes[node].Rank; i++, unknown++)
                {
                    unknowns[unknown] = (node, axes[node][i], tie.Member);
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
        string[] spinning = [.. factor.HeldEquations.Select(spin => structure.Model.Members[unknowns[spin].Member].Id).Distinct()];
        if (spinning.Length > 0)
            structure.Warnings.Add($"Nothing stops the spin of {Names.List("member", spinning)} about the member axis. It is held at 0 while nothing loads it.");
    }

    private void Hold(int node, Vector3D axis)
    {
        double stiffness = 0;
        foreach (int end in structure.EndsAt(node))
            stiffness = Math.Max(stiffness, structure.Elements[end >> 1].Stiffness.LargestRotational);
        holds.Add(new RotationHold(node, axis, stiffness));
    }

    /// <summary>A member resists AtFrom · θ(From) + AtTo · θ(To), as torsion does.</summary>
    private sealed record Tie(int Member, int From, Vector3D AtFrom, int To, Vector3D AtTo);
}
