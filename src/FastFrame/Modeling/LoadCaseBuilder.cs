namespace FastFrame;

/// <summary>Adds loads to a load case. Every method returns the same builder, so calls can be chained.</summary>
public sealed class LoadCaseBuilder
{
    private readonly ModelBuilder model;
    private readonly List<Load> loads = [];

    internal LoadCaseBuilder(ModelBuilder model, string id)
    {
        this.model = model;
        Id = id;
    }

    /// <summary>The case's name.</summary>
    public string Id { get; }

    /// <summary>Adds a force and a moment on a node, in global axes.</summary>
    public LoadCaseBuilder Node(Node node, double fx = 0, double fy = 0, double fz = 0, double mx = 0, double my = 0, double mz = 0) =>
        Add(new NodeLoad(node, new Vector6(fx, fy, fz, mx, my, mz)));

    /// <summary>Adds a uniform force per length over a whole member.</summary>
    public LoadCaseBuilder Distributed(Member member, double fx = 0, double fy = 0, double fz = 0, LoadAxes axes = LoadAxes.Global) =>
        Add(new DistributedLoad(member, new Vector3D(fx, fy, fz), axes));

    internal LoadCaseBuilder Add(NodeLoad load)
    {
        model.Validation.Check(Id, model.Own(load.Node), load.Force);
        loads.Add(load);
        return this;
    }

    internal LoadCaseBuilder Add(DistributedLoad load)
    {
        model.Validation.Check(Id, model.Own(load.Member), new Vector6(load.Intensity, default));
        if (load.Axes is not (LoadAxes.Global or LoadAxes.Local))
            model.Problems.Add($"load case \"{Id}\" has a load on {load.Member} in unknown axes.");
        loads.Add(load);
        return this;
    }

    internal LoadCase Build() => new(Id, [.. loads]);
}
