using FastFrame.Sparse;

namespace FastFrame;

/// <summary>A model made ready for analysis: its elements, its equations and the forces that any movement causes.</summary>
internal sealed class Structure
{
    private const int MembersPerTask = 4096;

    private readonly int[] endStarts;
    private readonly int[] ends;

    public Structure(Model model, int threads)
    {
        Model = model;
        Warnings = [.. model.Warnings];
        Elements = GC.AllocateUninitializedArray<Element>(model.Members.Length);
        var endNodes = new int[2 * Elements.Length];
        Workers.ForRanges(Elements.Length, MembersPerTask, threads, (first, end) =>
        {
            for (int m = first; m < end; m++)
            {
                Elements[m] = new Element(model.Members[m], model.Dimension);
                (endNodes[2 * m], endNodes[(2 * m) + 1]) = (Elements[m].From, Elements[m].To);
            }
        });
        for (int m = 0; m < Elements.Length; m++)
        {
            if (!Elements[m].IsRepresentable)
                throw new ModelException($"{model.Members[m]} has a stiffness too large or too small to compute with. Check its properties and their units.");
        }
        ends = Indices.SortByKey(Indices.Identity(endNodes.Length), endNodes, model.Nodes.Length, out endStarts);

        (Centre, Size) = Bounds();
        Fixed = new Direction[model.Nodes.Length];
        SupportOf = Indices.Filled(model.Nodes.Length, -1);
        for (int s = 0; s < model.Supports.Length; s++)
            (SupportOf[model.Supports[s].Node.Index], Fixed[model.Supports[s].Node.Index]) = (s, model.Supports[s].Fixed);
        Equations = new Equations(FreeDirections());
        Holds = IdleRotations.Find(this);
    }

    public Model Model { get; }

    public List<string> Warnings { get; }

    /// <summary>By member.</summary>
    public Element[] Elements { get; }

    /// <summary>By node.</summary>
    public Direction[] Fixed { get; }

    /// <summary>By node: its place among the model's supports, or -1.</summary>
    public int[] SupportOf { get; }

    public Equations Equations { get; }

    public RotationHold[] Holds { get; }

    /// <summary>The middle of the box around the members.</summary>
    public Vector3D Centre { get; }

    /// <summary>The longest side of that box: the length that makes moments comparable with forces, and rotations with translations.</summary>
    public double Size { get; }

    public int NodeCount => Fixed.Length;

    /// <summary>The member ends at a node, ascending: twice the member's index, plus 1 for its far end.</summary>
    public ReadOnlySpan<int> EndsAt(int node) => new(ends, endStarts[node], endStarts[node + 1] - endStarts[node]);

    /// <summary>Adds the forces that hold the unloaded members in a movement. They come from deformations, not from a matrix.</summary>
    public void AddResistance(Vector6[] movements, Vector6[] forces)
    {
        foreach (ref readonly Element element in Elements.AsSpan())
        {
            element.Resist(movements[element.From], movements[element.To], out Vector6 start, out Vector6 end);
            forces[element.From] += start;
            forces[element.To] += end;
        }
        foreach (RotationHold hold in Holds)
            forces[hold.Node] += hold.Resist(movements[hold.Node]);
    }

    private (Vector3D Centre, double Size) Bounds()
    {
        Vector3D low = Elements.Length == 0 ? default : Model.Members[0].From.Position, high = low;
        foreach (Node node in Model.Nodes)
        {
            if (EndsAt(node.Index).IsEmpty)
                continue;
            Vector3D p = node.Position;
            low = new Vector3D(Math.Min(low.X, p.X), Math.Min(low.Y, p.Y), Math.Min(low.Z, p.Z));
            high = new Vector3D(Math.Max(high.X, p.X), Math.Max(high.Y, p.Y), Math.Max(high.Z, p.Z));
        }
        return ((low + high) / 2, Elements.Length == 0 ? 1 : (high - low).Largest);
    }

    /// <summary>A joint of bars has no rotations to solve for, and a node that nothing touches has no equations at all.</summary>
    private Direction[] FreeDirections()
    {
        var free = new Direction[NodeCount];
        foreach (ref readonly Element element in Elements.AsSpan())
        {
            Direction engaged = element.IsBar ? Components.Translations : Restraint.Fixed;
            free[element.From] |= engaged;
            free[element.To] |= engaged;
        }
        foreach (Support support in Model.Supports)
            free[support.Node.Index] |= Components.Translations;

        var unused = new List<string>();
        for (int node = 0; node < free.Length; node++)
        {
            if (free[node] == Direction.None)
                unused.Add(Model.Nodes[node].Id);
            free[node] &= Components.DirectionsIn(Model.Dimension) & ~Fixed[node];
        }
        if (unused.Count > 0)
            Warnings.Add($"No member or support touches {Names.List("node", unused)}. Such a node stays where it is.");
        return free;
    }
}
