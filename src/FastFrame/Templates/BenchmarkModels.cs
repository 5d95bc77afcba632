namespace FastFrame;

/// <summary>The models that speed is measured on, named by their kind and equations. Each has one case of nodal loads.</summary>
internal static class BenchmarkModels
{
    public static IReadOnlyDictionary<string, Func<Model>> ByName { get; } = new Dictionary<string, Func<Model>>
    {
        ["tower-4k"] = () => Tower(5, 20),
        ["tower-44k"] = () => Tower(10, 60),
        ["tower-132k"] = () => Tower(20, 50),
        ["tower-1m"] = () => Tower(40, 100),
        ["plane-271k"] = () => Plane(300),
        ["roof-240k"] = () => Roof(200),
    };

    private static Model Tower(int bays, int storeys)
    {
        var grid = new StoreyGrid(3, bays, bays, storeys, (i, j, k) => new Vector3D(6 * i, 7.5 * j, 3.5 * k));
        foreach (StoreyGrid.Joint joint in grid.Joints)
            grid.Builder.Case("L").Node(joint.Node, fx: 2 + (0.1 * joint.J), fy: 1, fz: -60);
        return grid.Builder.Build();
    }

    private static Model Plane(int bays)
    {
        var grid = new StoreyGrid(2, bays, 0, bays, (i, _, k) => new Vector3D(6 * i, 3.5 * k));
        foreach (StoreyGrid.Joint joint in grid.Joints)
            grid.Builder.Case("L").Node(joint.Node, fx: 2, fy: -60);
        return grid.Builder.Build();
    }

    private static Model Roof(int bays)
    {
        var roof = new RoofGrid(bays, bays, new Vector3D(3, 3, 2), 10);
        foreach ((Node node, _, _) in roof.Top.Where(top => !top.Supported))
            roof.Builder.Case("L").Node(node, fz: -9);
        return roof.Builder.Build();
    }
}
