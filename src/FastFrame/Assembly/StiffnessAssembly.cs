using System.Runtime.CompilerServices;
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
        int[] first = new int[structure.Elements.Length], second = new int[first.Length];
        int count = 0;
        foreach (ref readonly Element element in structure.Elements.AsSpan())
        {
            (first[count], second[count]) = (equations.GroupOf[element.From], equations.GroupOf[element.To]);
            if (first[count] >= 0 && second[count] >= 0)
                count++;
        }
        return new SymmetricPattern(Graph.FromEdges(equations.GroupSizes, first.AsSpan(0, count), second.AsSpan(0, count)));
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

        Equations equations = structure.Equations;
        foreach (RotationHold hold in structure.Holds)
        {
            Direction free = equations.Free[hold.Node];
            int at = pattern.BlockOffset(equations.GroupOf[hold.Node], equations.GroupOf[hold.Node]);
            for (Direction rest = free; rest != 0; rest &= rest - 1)
                AddColumn(matrix.Values, ref at, free, hold.Resist(Vector6.Unit(Components.First(rest))));
        }
        return matrix;
    }

    /// <summary>Each column is the forces that hold a unit movement of the node.</summary>
    private static void AddMembers(Structure structure, int group, SymmetricMatrix matrix)
    {
        Equations equations = structure.Equations;
        int node = equations.NodeOf[group];
        Direction free = equations.Free[node];
        Vector6 still = default;
        foreach (int end in structure.EndsAt(node))
        {
            ref readonly Element element = ref structure.Elements[end >> 1];
            bool atStart = (end & 1) == 0;
            int other = atStart ? element.To : element.From, otherGroup = equations.GroupOf[other];
            int diagonal = matrix.Pattern.BlockOffset(group, group), below = otherGroup > group ? matrix.Pattern.BlockOffset(group, otherGroup) : -1;
            for (Direction rest = free; rest != 0; rest &= rest - 1)
            {
                Vector6 unit = Vector6.Unit(Components.First(rest)), here, there;
                if (atStart)
                    element.Resist(unit, still, out here, out there);
                else
                    element.Resist(still, unit, out there, out here);
                AddColumn(matrix.Values, ref diagonal, free, here);
                if (below >= 0)
                    AddColumn(matrix.Values, ref below, equations.Free[other], there);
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
