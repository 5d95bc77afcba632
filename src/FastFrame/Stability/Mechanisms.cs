using FastFrame.Sparse;

namespace FastFrame;

/// <summary>
/// Decides whether a suspect movement is a mechanism: whether any member deforms in it. The test is geometric,
/// so neither units nor contrasts of stiffness change it.
/// </summary>
internal static class Mechanisms
{
    /// <summary>Strain per rotation of the movement. Its square is about the least stiffness ratio that a double resolves.</summary>
    private const double RigidStrain = 1e-7;

    private const double SuspectDiagonal = 1e-12;

    public static void ThrowIfRigid(Structure structure, Vector6[] movements)
    {
        (int node, int component, double size) = Largest(structure, movements);
        double limit = RigidStrain * size / structure.Size;
        if (!double.IsNormal(limit))
            return;
        foreach (ref readonly Element element in structure.Elements.AsSpan())
        {
            if (Strain(element, movements[element.From], movements[element.To]) > limit)
                return;
        }
        foreach (SpringElement spring in (SpringElement[])[.. structure.Springs, .. structure.Holds])
        {
            if (Math.Abs(spring.Extension(movements)) > (spring.IsRotational ? limit : limit * structure.Size))
                return;
        }
        throw Unstable(structure, node, component);
    }

    /// <summary>
    /// Tests each direction that is far softer than the others of its node. Scaling to a unit diagonal would hide
    /// these from the factorisation: three hinges in a line along X, one of them off it by a rounding error.
    /// </summary>
    public static void ThrowIfLoose(Structure structure, double[] diagonal, SymmetricPattern pattern)
    {
        for (int group = 0; group < pattern.GroupCount; group++)
        {
            int node = structure.Equations.NodeOf[group];
            double stiffest = 0;
            foreach (int end in structure.EndsAt(node))
                stiffest = Math.Max(stiffest, structure.Elements[end >> 1].Stiffest);
            for (int equation = pattern.GroupStarts[group]; equation < pattern.GroupStarts[group + 1]; equation++)
                stiffest = Math.Max(stiffest, structure.Equations.PlaceOf(equation).Component < 3 ? diagonal[equation] : 0);
            foreach (int end in structure.SpringEndsAt(node))
                stiffest = Math.Max(stiffest, structure.Springs[end >> 1].IsRotational ? 0 : structure.Springs[end >> 1].Stiffness);

            for (int equation = pattern.GroupStarts[group]; equation < pattern.GroupStarts[group + 1]; equation++)
            {
                int component = structure.Equations.PlaceOf(equation).Component;
                if (component < 3 && diagonal[equation] <= SuspectDiagonal * stiffest && MovesAlone(structure, node, structure.Equations.UnitAt(node, component)))
                    throw Unstable(structure, node, MainComponent(structure.Equations.UnitAt(node, component)));
            }
        }
    }

    /// <summary>The node and direction of the largest movement. A rotation is named only if the translations are slight.</summary>
    public static (int Node, int Component, double Size) Largest(Structure structure, Vector6[] movements)
    {
        const double RotationHandicap = 1e-6;
        ReadOnlySpan<double> components = Vector6.Components(movements.AsSpan());
        int found = 0;
        double largest = 0, size = 0;
        for (int i = 0; i < components.Length; i++)
        {
            bool turns = i % Vector6.Count >= 3;
            double magnitude = Math.Abs(components[i]) * (turns ? structure.Size : 1), rank = turns ? RotationHandicap * magnitude : magnitude;
            size = Math.Max(size, magnitude);
            if (rank > largest * (1 + RotationHandicap))
                (found, largest) = (i, rank);
        }
        return (found / Vector6.Count, found % Vector6.Count, size);
    }

    /// <summary>For a load on a movement that is harmless only while unloaded.</summary>
    public static UnstableStructureException Loaded(Structure structure, string caseId, int node, in Vector6 load)
    {
        (Node place, int component) = (structure.Model.Nodes[node], MainComponent(load));
        return new UnstableStructureException(
            place, component, $"The structure is unstable: load case \"{caseId}\" loads {place} in {Components.Movements[component]}, and nothing resists that movement.");
    }

    /// <summary>For a torque on a member that is free to spin about an axis.</summary>
    public static UnstableStructureException Twisted(string caseId, Member member, Vector3D axis) => new(
        member.From, MainComponent(new Vector6(default, axis)), $"The structure is unstable: load case \"{caseId}\" twists {member}, and nothing stops its spin about its own axis.");

    private static int MainComponent(Vector6 vector) => Enumerable.Range(0, Vector6.Count).MaxBy(c => Math.Abs(vector[c]));

    private static UnstableStructureException Unstable(Structure structure, int node, int component)
    {
        Node place = structure.Model.Nodes[node];
        string advice = structure.Model.Supports.IsEmpty ? "The model has no supports." : "Add a support or a member that holds it.";
        return new UnstableStructureException(
            place, component, $"The structure is unstable: {place} can move in {Components.Movements[component]} without deforming any member. {advice}");
    }

    private static bool MovesAlone(Structure structure, int node, Vector6 movement)
    {
        foreach (int end in structure.SpringEndsAt(node))
        {
            if (Math.Abs(structure.Springs[end >> 1].Direction.Dot(movement)) > RigidStrain)
                return false;
        }
        foreach (int end in structure.EndsAt(node))
        {
            ref readonly Element element = ref structure.Elements[end >> 1];
            double strain = (end & 1) == 0 ? Strain(element, movement, default) : Strain(element, default, movement);
            if (strain * element.Length > RigidStrain)
                return false;
        }
        return true;
    }

    private static double Strain(in Element element, in Vector6 start, in Vector6 end)
    {
        Span<Basic> modes = stackalloc Basic[Element.MostModes];
        Basic deformations = element.Deformations(start, end);
        double largest = 0;
        foreach (Basic mode in modes[..element.Modes(modes)])
            largest = Math.Max(largest, Math.Abs(mode.Dot(deformations)));
        return largest;
    }
}
