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
        foreach (RotationHold hold in structure.Holds)
        {
            if (Math.Abs(hold.Axis.Dot(movements[hold.Node].Angular)) > limit)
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
                stiffest = Math.Max(stiffest, structure.Elements[end >> 1].Stiffness.Axial);
            for (int equation = pattern.GroupStarts[group]; equation < pattern.GroupStarts[group + 1]; equation++)
            {
                int component = structure.Equations.PlaceOf(equation).Component;
                if (component < 3 && diagonal[equation] <= SuspectDiagonal * stiffest && MovesAlone(structure, node, Vector6.Unit(component)))
                    throw Unstable(structure, node, component);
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
    public static UnstableStructureException Loaded(Structure structure, string caseId, int node, int component)
    {
        Node place = structure.Model.Nodes[node];
        return new UnstableStructureException(
            place, component, $"The structure is unstable: load case \"{caseId}\" loads {place} in {Components.Movements[component]}, and nothing resists that movement.");
    }

    private static UnstableStructureException Unstable(Structure structure, int node, int component)
    {
        Node place = structure.Model.Nodes[node];
        string advice = structure.Model.Supports.IsEmpty ? "The model has no supports." : "Add a support or a member that holds it.";
        return new UnstableStructureException(
            place, component, $"The structure is unstable: {place} can move in {Components.Movements[component]} without deforming any member. {advice}");
    }

    private static bool MovesAlone(Structure structure, int node, Vector6 movement)
    {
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
