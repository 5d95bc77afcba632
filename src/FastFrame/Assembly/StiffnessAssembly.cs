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
        int[] first = new int[structure.Elements.Length + structure.Springs.Length], second = new int[first.Length];
        int count = 0;
        foreach (ref readonly Element element in structure.Elements.AsSpan())
            Link(element.From, element.To);
        foreach (SpringElement spring in structure.Springs)
            Link(spring.From == SpringElement.Ground ? spring.To : spring.From, spring.To);
        return new SymmetricPattern(Graph.FromEdges(equations.GroupSizes, first.AsSpan(0, count), second.AsSpan(0, count)));

        void Link(int from, int to)
        {
            (first[count], second[count]) = (equations.GroupOf[from], equations.GroupOf[to]);
            if (first[count] >= 0 && second[count] >= 0)
                count++;
        }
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
        foreach (SpringElement spring in structure.Springs)
            AddSpring(structure.Equations, spring, matrix);
        foreach (SpringElement hold in structure.Holds)
            AddSpring(structure.Equations, hold, matrix);
        return matrix;
    }

    private static void AddSpring(Equations equations, in SpringElement spring, SymmetricMatrix matrix)
    {
        // How far a unit of each unknown extends it.
        var terms = new List<(int Equation, double Extension)>();
        foreach (int node in (ReadOnlySpan<int>)[spring.From, spring.To])
        {
            if (node == SpringElement.Ground || equations.GroupOf[node] < 0)
                continue;
            int equation = matrix.Pattern.GroupStarts[equations.GroupOf[node]];
            for (Direction rest = equations.Free[node]; rest != 0; rest &= rest - 1)
                terms.Add((equation++, (node == spring.To ? 1 : -1) * spring.Direction.Dot(equations.UnitAt(node, Components.First(rest)))));
        }
        for (int i = 0; i < terms.Count; i++)
        {
            for (int j = 0; j <= i; j++)
                matrix.Add(terms[i].Equation, terms[j].Equation, spring.Stiffness * terms[i].Extension * terms[j].Extension);
        }
    }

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
            bool atStart = (end & 1) == 0;
            int other = atStart ? element.To : element.From, otherGroup = equations.GroupOf[other];
            int diagonal = matrix.Pattern.BlockOffset(group, group), below = otherGroup > group ? matrix.Pattern.BlockOffset(group, otherGroup) : -1;
            for (Direction rest = free; rest != 0; rest &= rest - 1)
            {
                Vector6 unit = equations.UnitAt(node, Components.First(rest)), here, there;
                if (atStart)
                    element.Resist(unit, still, out here, out there);
                else
                    element.Resist(still, unit, out there, out here);
                AddColumn(matrix.Values, ref diagonal, free, equations.ToNode(node, here));
                if (below >= 0)
                    AddColumn(matrix.Values, ref below, equations.Free[other], equations.ToNode(other, there));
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
