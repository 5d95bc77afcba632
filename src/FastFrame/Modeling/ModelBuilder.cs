namespace FastFrame;

/// <summary>
/// Describes a structure entry by entry. Faults are collected, and <see cref="Build"/> reports them together.
/// Start with a <see cref="PlaneModelBuilder"/> or a <see cref="SpaceModelBuilder"/>.
/// </summary>
public abstract class ModelBuilder
{
    private readonly HashSet<object> declared = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Node, int> supportOf = [];

    private protected ModelBuilder(int dimension, Problems problems)
    {
        Dimension = dimension;
        Problems = problems;
        Validation = new Validation(dimension, problems);
        Materials = new Registry<Material>("material", problems);
        Sections = new Registry<Section>("section", problems);
        Nodes = new Registry<Node>("node", problems);
        Members = new Registry<Member>("member", problems);
        Cases = new Registry<LoadCaseBuilder>("load case", problems);
    }

    /// <summary>A title for people.</summary>
    public string? Title { get; set; }

    /// <summary>The labels of the units.</summary>
    public Units? Units { get; set; }

    internal int Dimension { get; }

    internal Problems Problems { get; }

    internal Validation Validation { get; }

    internal Registry<Material> Materials { get; }

    internal Registry<Section> Sections { get; }

    internal Registry<Node> Nodes { get; }

    internal Registry<Member> Members { get; }

    internal Registry<LoadCaseBuilder> Cases { get; }

    internal List<Support> Supports { get; } = [];

    /// <summary>Adds a member. Its x axis runs from one node to the other.</summary>
    public Member Member(string id, Node from, Node to, Material material, Section section, MemberOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(id);
        var member = new Member(Members.Items.Count, id, Own(from), Own(to), Declare(material), Declare(section), options ?? MemberOptions.Frame);
        Validation.Check(member);
        return Members.Add(id, member);
    }

    /// <summary>Adds a truss member: pinned at both ends, and needing only E and A.</summary>
    public Member Bar(string id, Node from, Node to, Material material, Section section) => Member(id, from, to, material, section, MemberOptions.Truss);

    /// <summary>Fixes directions of a node, besides any that are fixed already.</summary>
    public void Support(Node node, Direction fix)
    {
        fix = Validation.Directions(Own(node), fix);
        if (supportOf.TryAdd(node, Supports.Count))
            Supports.Add(new Support(node, fix));
        else
            Supports[supportOf[node]] = new Support(node, fix | Supports[supportOf[node]].Fixed);
    }

    /// <summary>The load case with an id, which is added on first use.</summary>
    public LoadCaseBuilder Case(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return Cases.Find(id) ?? AddCase(id);
    }

    /// <summary>The model as described so far. Later changes to the builder do not affect it.</summary>
    /// <exception cref="ModelException">The description has faults.</exception>
    public Model Build()
    {
        Problems.ThrowIfAny();
        return new Model(this);
    }

    internal static ModelBuilder For(int dimension, Problems problems) => dimension == 2 ? new PlaneModelBuilder(problems) : new SpaceModelBuilder(problems);

    internal LoadCaseBuilder AddCase(string id) => Cases.Add(id, new LoadCaseBuilder(this, id));

    internal Node AddNode(string id, Vector3D position)
    {
        ArgumentNullException.ThrowIfNull(id);
        var node = new Node(Nodes.Items.Count, id, position);
        Validation.Check(node);
        return Nodes.Add(id, node);
    }

    internal Material Add(Material material)
    {
        Validation.Check(material);
        declared.Add(material);
        return Materials.Add(material.Id, material);
    }

    internal Section Add(Section section)
    {
        Validation.Check(section);
        declared.Add(section);
        return Sections.Add(section.Id, section);
    }

    internal Node Own(Node node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Nodes.Holds(node, node.Index) ? node : throw new ArgumentException($"The {node} comes from another builder.", nameof(node));
    }

    internal Member Own(Member member)
    {
        ArgumentNullException.ThrowIfNull(member);
        return Members.Holds(member, member.Index) ? member : throw new ArgumentException($"The {member} comes from another builder.", nameof(member));
    }

    // A material or section joins the model on first use. An equal copy under the same id is the same one.
    private Material Declare(Material material)
    {
        ArgumentNullException.ThrowIfNull(material);
        return declared.Contains(material) ? material : Materials.Find(material.Id) is { } known && known == material ? known : Add(material);
    }

    private Section Declare(Section section)
    {
        ArgumentNullException.ThrowIfNull(section);
        return declared.Contains(section) ? section : Sections.Find(section.Id) is { } known && known == section ? known : Add(section);
    }
}

/// <summary>Builds a model in the X-Y plane, with Y up.</summary>
public sealed class PlaneModelBuilder : ModelBuilder
{
    /// <summary>Starts an empty model.</summary>
    public PlaneModelBuilder()
        : this(new Problems())
    {
    }

    internal PlaneModelBuilder(Problems problems)
        : base(2, problems)
    {
    }

    /// <summary>Adds a node.</summary>
    public Node Node(string id, double x, double y) => AddNode(id, new Vector3D(x, y));
}

/// <summary>Builds a model in space, with Z up.</summary>
public sealed class SpaceModelBuilder : ModelBuilder
{
    /// <summary>Starts an empty model.</summary>
    public SpaceModelBuilder()
        : this(new Problems())
    {
    }

    internal SpaceModelBuilder(Problems problems)
        : base(3, problems)
    {
    }

    /// <summary>Adds a node.</summary>
    public Node Node(string id, double x, double y, double z) => AddNode(id, new Vector3D(x, y, z));
}
