using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace FastFrame.Sparse;

/// <summary>Approximate minimum degree ordering, from CSparse. Best for small and slender graphs.</summary>
internal static class MinimumDegree
{
    public static int[] Order(Graph graph)
    {
        int count = graph.VertexCount;
        if (graph.Adjacency.Length == 0)
            return Indices.Identity(count);
        var pattern = new SymbolicColumnStorage(count, count, graph.Starts, graph.Adjacency, copy: true);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..count];
    }
}
