namespace FastFrame;

/// <summary>A straight member between two nodes. A builder makes it.</summary>
public sealed class Member
{
    internal Member(int index, string id, Node from, Node to, Material material, Section section, MemberOptions options)
    {
        Index = index;
        Id = id;
        From = from;
        To = to;
        Material = material;
        Section = section;
        Options = options;
    }

    /// <summary>Its name, unique among the members.</summary>
    public string Id { get; }

    /// <summary>The node at its start.</summary>
    public Node From { get; }

    /// <summary>The node at its end.</summary>
    public Node To { get; }

    /// <summary>What it is made of.</summary>
    public Material Material { get; }

    /// <summary>Its cross-section.</summary>
    public Section Section { get; }

    /// <summary>Its type and orientation.</summary>
    public MemberOptions Options { get; }

    /// <summary>Its length.</summary>
    public double Length => Chord.Length;

    internal int Index { get; }

    internal Vector3D Chord => To.Position - From.Position;

    /// <inheritdoc/>
    public override string ToString() => $"member \"{Id}\"";
}
