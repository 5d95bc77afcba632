using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Sets of nodes that are joined to each other, by union and find.</summary>
internal sealed class Parts(int nodeCount)
{
    private readonly int[] parents = Indices.Identity(nodeCount);

    /// <summary>The first node of a node's set.</summary>
    public int this[int node]
    {
        get
        {
            while (parents[node] != node)
                node = parents[node] = parents[parents[node]];
            return node;
        }
    }

    /// <summary>The parts that members, springs and constraints make.</summary>
    public static Parts Of(Model model)
    {
        var parts = new Parts(model.Nodes.Length);
        foreach (Member member in model.Members)
            parts.Join(member.From, member.To);
        foreach (Spring spring in model.Springs)
            parts.Join(spring.From, spring.To);
        foreach (Constraint tie in model.Constraints)
            Array.ForEach(tie.Nodes, node => parts.Join(tie.Nodes[0], node));
        return parts;
    }

    public void Join(Node a, Node b) => parents[Math.Max(this[a.Index], this[b.Index])] = Math.Min(this[a.Index], this[b.Index]);
}
