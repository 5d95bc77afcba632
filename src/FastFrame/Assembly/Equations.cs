using System.Numerics;

namespace FastFrame;

/// <summary>Numbers the free directions of the nodes. Each node that has any is one group of equations.</summary>
internal sealed class Equations
{
    // For each equation, its place among the nodes' components.
    private readonly int[] slots;

    public Equations(Direction[] free)
    {
        Free = free;
        GroupOf = new int[free.Length];
        List<int> nodes = [], sizes = [], places = [];
        for (int node = 0; node < free.Length; node++)
        {
            GroupOf[node] = free[node] == Direction.None ? -1 : nodes.Count;
            if (free[node] == Direction.None)
                continue;
            nodes.Add(node);
            sizes.Add(BitOperations.PopCount((uint)free[node]));
            for (Direction rest = free[node]; rest != 0; rest &= rest - 1)
                places.Add((node * Vector6.Count) + Components.First(rest));
        }
        NodeOf = [.. nodes];
        GroupSizes = [.. sizes];
        slots = [.. places];
    }

    public int Count => slots.Length;

    /// <summary>By node.</summary>
    public Direction[] Free { get; }

    /// <summary>By node; -1 for a node without equations.</summary>
    public int[] GroupOf { get; }

    /// <summary>By group.</summary>
    public int[] NodeOf { get; }

    public int[] GroupSizes { get; }

    public (int Node, int Component) PlaceOf(int equation) => Math.DivRem(slots[equation], Vector6.Count);

    /// <summary>Sets the nodes' free movements from the unknowns, and leaves their other components.</summary>
    public void Expand(ReadOnlySpan<double> unknowns, Span<Vector6> movements)
    {
        Span<double> components = Vector6.Components(movements);
        for (int i = 0; i < slots.Length; i++)
            components[slots[i]] = unknowns[i];
    }

    /// <summary>Takes the part of the nodes' forces that works on the unknowns.</summary>
    public void Reduce(ReadOnlySpan<Vector6> forces, Span<double> reduced)
    {
        ReadOnlySpan<double> components = Vector6.Components(forces);
        for (int i = 0; i < slots.Length; i++)
            reduced[i] = components[slots[i]];
    }
}
