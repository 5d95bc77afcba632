using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Which ends of two-ended items meet at each node.</summary>
internal sealed class Incidence
{
    private readonly int[] starts = [];
    private readonly int[] ends = [];

    /// <summary>A node of -1 is the ground.</summary>
    public Incidence(int nodeCount, int itemCount, Func<int, (int From, int To)> nodesOf)
    {
        if (itemCount == 0)
            return;
        var nodes = new int[2 * itemCount];
        for (int item = 0; item < itemCount; item++)
        {
            (int from, int to) = nodesOf(item);
            (nodes[2 * item], nodes[(2 * item) + 1]) = (from < 0 ? nodeCount : from, to);
        }
        ends = Indices.SortByKey(Indices.Identity(nodes.Length), nodes, nodeCount + 1, out starts);
    }

    /// <summary>The ends at a node, ascending, as <see cref="EndNumbers"/>.</summary>
    public ReadOnlySpan<int> At(int node) => ends.Length == 0 ? default : new(ends, starts[node], starts[node + 1] - starts[node]);
}
