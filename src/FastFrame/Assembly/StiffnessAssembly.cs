using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastFrame.Sparse;

namespace FastFrame;

/// <summary>
/// Builds the stiffness matrix straight in its sparse pattern. One thread fills all the columns of a node, taking its
/// members in order, so there are no locks and the sums do not depend on the threads.
/// </summary>
internal static class StiffnessAssembly
{
    private const int GroupsPerTask = 512;

    public static SymmetricPattern Pattern(Structure structure)
    {
        Equations equations = structure.Equations;
        List<int> first = new(structure.Elements.Length), second = new(structure.Elements.Length);
        foreach (ref readonly Element element in structure.Elements.AsSpan())
        {
            if (equations.GroupOf[element.From] < 0 || equations.GroupOf[element.To] < 0 || TermAssembly.Takes(equations, element))
                continue;
            first.Add(equations.GroupOf[element.From]);
            second.Add(equations.GroupOf[element.To]);
        }
        if (HasTerms(structure))
            new TermAssembly(structure).AddLinks(first, second);
        return new SymmetricPattern(Graph.FromEdges(equations.GroupSizes, CollectionsMarshal.AsSpan(first), CollectionsMarshal.AsSpan(second)));
    }

    public static SymmetricMatrix Assemble(Structure structure, SymmetricPattern pattern, int threads, CancellationToken cancellation)
    {
        var matrix = new SymmetricMatrix(pattern);
        Workers.ForRanges(pattern.GroupCount, GroupsPerTask, threads, (first, end) =>
        {
            cancellation.ThrowIfCancellationRequested();
            for (int group = first; group < end; group++)
                AddMembers(structure, group, matrix);
        });
        if (HasTerms(structure))
            new TermAssembly(structure).AddTo(matrix, cancellation);
        return matrix;
    }

    private static bool HasTerms(Structure structure) => structure.Springs.Length + structure.Holds.Length + structure.Equations.TiedNodes.Length > 0;

    /// <summary>Each column is the forces that hold a unit movement of the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMembers(Structure structure, int group, SymmetricMatrix matrix)
    {
        Equations equations = structure.Equations;
        int node = equations.NodeOf[group];
        Direction free = equations.Free[node];
        Vector6 still = default;
        foreach (int end in structure.EndsAt(node))
        {
            ref readonly Element element = ref structure.Elements[end >> 1];
            if (TermAssembly.Takes(equations, element))
                continue;
            bool atStart = (end & 1) == 0;
            int other = atStart ? element.To : element.From, otherGroup = equations.GroupOf[other];
            int diagonal = matrix.Pattern.BlockOffset(group, group), below = otherGroup > group ? matrix.Pattern.BlockOffset(group, otherGroup) : -1;
            for (Direction rest = free; rest != 0; rest &= rest - 1)
            {
                Vector6 unit = structure.Freedoms.UnitAt(node, Components.First(rest)), here, there;
                if (atStart)
                    element.Resist(unit, still, out here, out there);
                else
                    element.Resist(still, unit, out there, out here);
                AddColumn(matrix.Values, ref diagonal, free, structure.Freedoms.ToNode(node, here));
                if (below >= 0)
                    AddColumn(matrix.Values, ref below, equations.Free[other], structure.Freedoms.ToNode(other, there));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddColumn(double[] values, ref int at, Direction rows, in Vector6 forces)
    {
        for (; rows != 0; rows &= rows - 1)
            values[at++] += forces[Components.First(rows)];
    }
}
