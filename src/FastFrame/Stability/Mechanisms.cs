using static FastFrame.EndNumbers;

namespace FastFrame;

/// <summary>
/// Decides whether a suspect movement is a mechanism: whether any member deforms in it. The test is geometric,
/// so neither units nor contrasts of stiffness change it.
/// </summary>
internal static class Mechanisms
{
    /// <summary>Strain per rotation of the movement. Its square is about the least stiffness ratio that a double resolves.</summary>
    public const double RigidStrain = 1e-7;

    /// <summary>The cosine above which a rotation counts as a spin about a member.</summary>
    private const double Aligned = 0.9;

    public static void ThrowIfRigid(Structure structure, Vector6[] movements)
    {
        if (IsRigid(structure, movements))
            throw Unstable(structure, movements);
    }

    public static bool IsRigid(Structure structure, Vector6[] movements)
    {
        double limit = RigidStrain * Largest(structure, movements).Size / structure.Size;
        return double.IsNormal(limit) && AllStrains(structure, movements, strain => Math.Abs(strain) <= limit);
    }

    /// <summary>Passes each strain and angle of the members and springs to a test, until one fails it.</summary>
    public static bool AllStrains(Structure structure, Vector6[] movements, Func<double, bool> test)
    {
        Span<Basic> modes = stackalloc Basic[ModeSet.Most];
        foreach (ref readonly Element element in structure.Elements.AsSpan())
        {
            Basic deformations = element.Deformations(movements[element.From], movements[element.To]);
            foreach (ref readonly Basic mode in element.Modes.List(modes, element.Length))
            {
                if (!test(mode.Dot(deformations)))
                    return false;
            }
        }
        return Array.TrueForAll(structure.Springs, Passes) && Array.TrueForAll(structure.Holds, Passes);

        bool Passes(SpringElement spring) => test(spring.Extension(movements) / (spring.IsRotational ? 1 : structure.Size));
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

    public static UnstableStructureException Unstable(Structure structure, Vector6[] movements)
    {
        (int node, int component, _) = Largest(structure, movements);
        return new(
            structure.Model.Nodes[node],
            component,
            $"The structure is unstable: {new MechanismWords(structure).Describe(movements)}")
        { Movements = [.. movements] };
    }

    /// <summary>For a load on a movement that is harmless only while unloaded.</summary>
    public static UnstableStructureException Loaded(Structure structure, string caseId, int node, in Vector6 load)
    {
        (Node place, int component) = (structure.Model.Nodes[node], load.MainComponent);
        (string direction, Vector3D axis) = (Components.Movements[component], load.Angular.Unit);
        string[] spinning = [.. structure.EndsAt(node).ToArray()
            .Where(end => structure.Elements[ItemOf(end)].Modes.Torsion && Math.Abs(structure.Elements[ItemOf(end)].Axes.X.Dot(axis)) > Aligned)
            .Select(end => structure.Model.Members[ItemOf(end)].Id)];
        string how = spinning.Length == 0
            ? ""
            : $"It is a spin of {Names.List("member", spinning)} about the member axis, which any load off that line drives, even by a rounded coordinate. ";
        return new UnstableStructureException(
            place,
            component,
            $"The structure is unstable: load case \"{caseId}\" loads {place} in {direction}, and nothing resists that movement. {how}"
            + $"A support of {(how == "" ? "it" : "the node")} in {direction}, or a member that is {(component < 3 ? "joined" : "rigidly joined")} to it, would hold it.");
    }

    /// <summary>For a torque on a member that is free to spin about an axis.</summary>
    public static UnstableStructureException Twisted(string caseId, Member member, Vector3D axis) => new(
        member.From,
        new Vector6(default, axis).MainComponent,
        $"The structure is unstable: load case \"{caseId}\" twists {member}, and nothing stops its spin about its own axis. A frame member with J, and with rx fixed at an end, would hold it.");
}
