using System.Runtime.CompilerServices;
using FastFrame.Sparse;

namespace FastFrame;

/// <summary>A model made ready for analysis: its elements, its equations and the forces that any movement causes.</summary>
internal sealed class Structure
{
    private const int MembersPerTask = 2048;

    private readonly PlacedStretch[][] stretches;
    private readonly Incidence memberEnds;
    private readonly Incidence springEnds;

    public Structure(Model model, int threads, CancellationToken cancellation = default)
    {
        Model = model;
        Warnings = [.. model.Warnings];
        var profiles = new Profiles();
        stretches = new PlacedStretch[model.Members.Length][];
        for (int m = 0; m < stretches.Length; m++)
            stretches[m] = profiles.Of(model.Members[m]);
        profiles.Integrate(threads, cancellation);

        Elements = GC.AllocateUninitializedArray<Element>(stretches.Length);
        Workers.ForRanges(Elements.Length, MembersPerTask, threads, MakeElements);
        List<SpringElement> springs = [];
        SupportOf = Indices.Filled(NodeCount, -1);
        for (int s = 0; s < model.Supports.Length; s++)
        {
            SupportOf[model.Supports[s].Node.Index] = s;
            if (model.Supports[s].Springs.Directions != 0)
                springs.AddRange(SpringElement.Of(model.Supports[s]));
        }
        foreach (Spring spring in model.Springs)
            springs.AddRange(SpringElement.Of(spring));
        Springs = [.. springs];
        memberEnds = new Incidence(NodeCount, Elements.Length, m => (Elements[m].From, Elements[m].To));
        springEnds = new Incidence(NodeCount, Springs.Length, s => (Springs[s].From, Springs[s].To));

        (Centre, Size) = Bounds();
        Equations = new Equations(model, FreeDirections());
        Holds = IdleRotations.Find(this);
    }

    public Model Model { get; }

    public List<string> Warnings { get; }

    /// <summary>By member.</summary>
    public Element[] Elements { get; }

    /// <summary>Those of the supports, then those between nodes.</summary>
    public SpringElement[] Springs { get; }

    /// <summary>Springs that hold the rotations which nothing resists. They carry a moment only if such a rotation is loaded.</summary>
    public SpringElement[] Holds { get; }

    /// <summary>By node: its place among the model's supports, or -1.</summary>
    public int[] SupportOf { get; }

    public Equations Equations { get; }

    /// <summary>The middle of the box around the structure.</summary>
    public Vector3D Centre { get; }

    /// <summary>The longest side of that box: the length that makes moments comparable with forces, and rotations with translations.</summary>
    public double Size { get; }

    public int NodeCount => Model.Nodes.Length;

    /// <inheritdoc cref="Incidence.At"/>
    public ReadOnlySpan<int> EndsAt(int node) => memberEnds.At(node);

    /// <inheritdoc cref="Incidence.At"/>
    public ReadOnlySpan<int> SpringEndsAt(int node) => springEnds.At(node);

    public Support? SupportAt(int node) => SupportOf[node] < 0 ? null : Model.Supports[SupportOf[node]];

    public BasicSystem SystemOf(int member) => new(Model.Members[member], Model.Dimension, stretches[member]);

    /// <summary>Adds the forces that hold the unloaded structure in a movement. They come from deformations, not from a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddResistance(Vector6[] movements, Vector6[] forces)
    {
        foreach (ref readonly Element element in Elements.AsSpan())
        {
            element.Resist(movements[element.From], movements[element.To], out Vector6 start, out Vector6 end);
            forces[element.From] += start;
            forces[element.To] += end;
        }
        foreach (SpringElement spring in Springs)
            spring.AddResistance(movements, 1, forces);
        foreach (SpringElement hold in Holds)
            hold.AddResistance(movements, 1, forces);
    }

    private void MakeElements(int first, int end)
    {
        for (int m = first; m < end; m++)
        {
            Elements[m] = new Element(Model.Members[m], Model.Dimension, SystemOf(m));
            if (!Elements[m].IsRepresentable)
                throw new ModelException($"{Model.Members[m]} has a stiffness too large or too small to compute with. Check its properties and their units.");
        }
    }

    private (Vector3D Centre, double Size) Bounds()
    {
        Vector3D low = new(double.MaxValue, double.MaxValue, double.MaxValue), high = -low;
        foreach (Node node in Model.Nodes)
        {
            if (EndsAt(node.Index).IsEmpty && SpringEndsAt(node.Index).IsEmpty)
                continue;
            Vector3D p = node.Position;
            low = new Vector3D(Math.Min(low.X, p.X), Math.Min(low.Y, p.Y), Math.Min(low.Z, p.Z));
            high = new Vector3D(Math.Max(high.X, p.X), Math.Max(high.Y, p.Y), Math.Max(high.Z, p.Z));
        }

        // Offsets can give a length to a member between coincident nodes.
        double size = low.X > high.X ? 0 : Math.Max((high - low).Largest, Elements.Length == 0 ? 0 : Elements[0].Length / 2);
        return ((low + high) / 2, size > 0 ? size : 1);
    }

    /// <summary>A joint of bars has no rotations to solve for, and a node that nothing touches has no equations at all.</summary>
    private Direction[] FreeDirections()
    {
        var free = new Direction[NodeCount];
        foreach (ref readonly Element element in Elements.AsSpan())
            Engage(element.From, element.To, !element.IsBar);
        foreach (SpringElement spring in Springs)
            Engage(spring.From == SpringElement.Ground ? spring.To : spring.From, spring.To, spring.IsRotational);
        foreach (Support support in Model.Supports)
            Engage(support.Node.Index, support.Node.Index, false);

        var unused = new List<string>();
        for (int node = 0; node < free.Length; node++)
        {
            if (free[node] == Direction.None)
                unused.Add(Model.Nodes[node].Id);
            free[node] &= Components.DirectionsIn(Model.Dimension) & ~(SupportAt(node)?.Fixed ?? 0);
        }
        if (unused.Count > 0)
            Warnings.Add($"No member, spring or support touches {Names.List("node", unused)}. Such a node stays where it is.");
        return free;

        void Engage(int from, int to, bool turning)
        {
            free[from] |= turning ? Restraint.Fixed : Components.Translations;
            free[to] |= turning ? Restraint.Fixed : Components.Translations;
        }
    }
}
