using System.Collections.Immutable;

namespace FastFrame;

/// <summary>An immutable, validated structure with its loads. A <see cref="ModelBuilder"/> makes it. Threads may share it.</summary>
public sealed class Model
{
    private Dictionary<string, Node>? nodesById;
    private Dictionary<string, Member>? membersById;

    internal Model(ModelBuilder builder)
    {
        Dimension = builder.Dimension;
        Title = builder.Title;
        Units = builder.Units;
        Materials = [.. builder.Materials.Items];
        Sections = [.. builder.Sections.Items];
        Nodes = [.. builder.Nodes.Items];
        Members = [.. builder.Members.Items];
        Supports = [.. builder.Supports];
        Cases = [.. builder.Cases.Items.ConvertAll(loads => loads.Build())];
        Warnings = [.. builder.Problems.Warnings];
    }

    /// <summary>2 for a model in the X-Y plane, with Y up; 3 for one in space, with Z up.</summary>
    public int Dimension { get; }

    /// <summary>A title for people.</summary>
    public string? Title { get; }

    /// <summary>The labels of its units.</summary>
    public Units? Units { get; }

    /// <summary>The nodes, in the order given.</summary>
    public ImmutableArray<Node> Nodes { get; }

    /// <summary>The members, in the order given.</summary>
    public ImmutableArray<Member> Members { get; }

    internal ImmutableArray<Material> Materials { get; }

    internal ImmutableArray<Section> Sections { get; }

    /// <summary>One for each supported node.</summary>
    internal ImmutableArray<Support> Supports { get; }

    internal ImmutableArray<LoadCase> Cases { get; }

    /// <summary>Doubts that arose while it was read or built. Every analysis passes them on.</summary>
    internal ImmutableArray<string> Warnings { get; }

    /// <summary>The node with an id.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Node Node(string id) => Names.Find(nodesById ??= Nodes.ToDictionary(node => node.Id), "node", id);

    /// <summary>The member with an id.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Member Member(string id) => Names.Find(membersById ??= Members.ToDictionary(member => member.Id), "member", id);

    internal int IndexOf(Node node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.Index < Nodes.Length && Nodes[node.Index] == node ? node.Index : throw new ArgumentException($"The {node} belongs to another model.", nameof(node));
    }

    internal int IndexOf(Member member)
    {
        ArgumentNullException.ThrowIfNull(member);
        return member.Index < Members.Length && Members[member.Index] == member
            ? member.Index
            : throw new ArgumentException($"The {member} belongs to another model.", nameof(member));
    }
}
