using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>Numbers the free directions of the nodes, which are those of its support where that is turned. Each node that has any is a group of equations.</summary>
internal sealed class Equations
{
    // For each equation, its place among the nodes' components.
    private readonly int[] slots;

    // By node; null where the axes are the global ones, and empty if they all are.
    private readonly SupportAxes?[] turned = [];
    private readonly List<(int Node, int FirstEquation)> turnedGroups = [];

    public Equations(Model model, Direction[] free)
    {
        foreach (Support support in model.Supports)
        {
            if (support.Axes is not null)
                (turned = turned.Length == 0 ? new SupportAxes?[free.Length] : turned)[support.Node.Index] = support.Axes;
        }
        Free = free;
        GroupOf = new int[free.Length];
        List<int> nodes = [], sizes = [], places = [];
        for (int node = 0; node < free.Length; node++)
        {
            GroupOf[node] = free[node] == Direction.None ? -1 : nodes.Count;
            if (free[node] == Direction.None)
                continue;
            if (AxesOf(node) is not null)
                turnedGroups.Add((node, places.Count));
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

    /// <summary>A unit movement along one of a node's own axes, in global axes.</summary>
    public Vector6 UnitAt(int node, int component) => AxesOf(node) is SupportAxes axes ? axes.Unit.ToGlobal(Vector6.Unit(component)) : Vector6.Unit(component);

    /// <summary>A global vector in a node's own axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector6 ToNode(int node, in Vector6 vector) => AxesOf(node) is SupportAxes axes ? axes.Unit.ToLocal(vector) : vector;

    /// <summary>The part of a global vector along some of a node's own axes.</summary>
    public Vector6 Only(int node, Direction kept, in Vector6 vector) =>
        AxesOf(node) is SupportAxes axes ? axes.Unit.ToGlobal(axes.Unit.ToLocal(vector).Only(kept)) : vector.Only(kept);

    /// <summary>Sets the nodes' movements from the unknowns. The directions without an equation must be zero already.</summary>
    public void Expand(ReadOnlySpan<double> unknowns, Span<Vector6> movements)
    {
        Span<double> components = Vector6.Components(movements);
        for (int i = 0; i < slots.Length; i++)
            components[slots[i]] = unknowns[i];
        foreach ((int node, _) in turnedGroups)
            movements[node] = turned[node]!.Unit.ToGlobal(movements[node].Only(Free[node]));
    }

    /// <summary>Takes the part of the nodes' forces that works on the unknowns.</summary>
    public void Reduce(ReadOnlySpan<Vector6> forces, Span<double> reduced)
    {
        ReadOnlySpan<double> components = Vector6.Components(forces);
        for (int i = 0; i < slots.Length; i++)
            reduced[i] = components[slots[i]];
        foreach ((int node, int first) in turnedGroups)
        {
            for (int i = first; i < first + GroupSizes[GroupOf[node]]; i++)
                reduced[i] = ToNode(node, forces[node])[PlaceOf(i).Component];
        }
    }

    private SupportAxes? AxesOf(int node) => turned.Length == 0 ? null : turned[node];
}
