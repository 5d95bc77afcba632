namespace FastFrame.Formats;

/// <summary>Turns the entries of a model's lists into calls on a builder.</summary>
internal sealed class ListReader(ModelBuilder builder, EntryReader read)
{
    private readonly string[] directions = [.. Components.Movements.Where((_, c) => Components.DirectionsIn(builder.Dimension).Has(c))];

    public ModelBuilder Builder => builder;

    public void Add(Key list, Value entry, int number)
    {
        (string kind, KeySet keys) = list switch
        {
            Key.Materials => ("material", Vocabulary.Material),
            Key.Sections => ("section", Vocabulary.Section),
            Key.Nodes => ("node", Vocabulary.Node),
            Key.Members => ("member", Vocabulary.Member),
            Key.Supports => ("support", Vocabulary.Support),
            _ => ("load case", Vocabulary.LoadCase),
        };
        if (!read.Begin(entry, kind, number))
            return;
        read.CheckKeys(entry, keys);
        bool added = list switch
        {
            Key.Materials => AddMaterial(entry),
            Key.Sections => AddSection(entry),
            Key.Nodes => AddNode(entry),
            Key.Members => AddMember(entry),
            Key.Supports => AddSupport(entry),
            _ => AddLoadCase(entry),
        };
        if (!added)
            read.Discard();
    }

    private bool AddMaterial(Value entry)
    {
        var material = new Material
        {
            Id = read.Id(entry),
            E = read.Number(entry[Key.E]),
            G = read.Number(entry[Key.G]),
            Nu = read.Number(entry[Key.Nu]),
            Alpha = read.Number(entry[Key.Alpha]),
            Density = read.Number(entry[Key.Density]),
        };
        if (!read.Failed)
            builder.Add(material);
        return !read.Failed;
    }

    private bool AddSection(Value entry)
    {
        var section = new Section
        {
            Id = read.Id(entry),
            A = read.Number(entry[Key.A]),
            Iy = read.Number(entry[Key.Iy]),
            Iz = read.Number(entry[Key.Iz]),
            J = read.Number(entry[Key.J]),
        };
        if (!read.Failed)
            builder.Add(section);
        return !read.Failed;
    }

    private bool AddNode(Value entry)
    {
        string id = read.Id(entry);
        var position = new Vector3D(
            read.Number(read.Required(entry, Key.X)) ?? 0,
            read.Number(read.Required(entry, Key.Y)) ?? 0,
            read.Number(builder.Dimension == 3 ? read.Required(entry, Key.Z) : entry[Key.Z]) ?? 0);
        if (!read.Failed)
            builder.AddNode(id, position);
        return !read.Failed;
    }

    private bool AddMember(Value entry)
    {
        string id = read.Id(entry);
        Node? from = read.Reference(read.Required(entry, Key.From), builder.Nodes, "starts at");
        Node? to = read.Reference(read.Required(entry, Key.To), builder.Nodes, "ends at");
        Material? material = read.Reference(read.Required(entry, Key.Material), builder.Materials, "is of");
        Section? section = read.Reference(read.Required(entry, Key.Section), builder.Sections, "has");
        MemberOptions options = read.Keyword(entry[Key.Type], Vocabulary.MemberTypes) == (int)MemberType.Truss ? MemberOptions.Truss : MemberOptions.Frame;
        if (read.Number(entry[Key.Roll]) is double roll)
            options = options with { Roll = roll };
        if (!read.Failed)
            builder.Member(id, from!, to!, material!, section!, options);
        return !read.Failed;
    }

    private bool AddSupport(Value entry)
    {
        Node? node = read.Reference(read.Required(entry, Key.Node), builder.Nodes, "is at");
        Direction fix = Direction.None;
        if (read.List(read.Required(entry, Key.Fix)) is Value list)
        {
            foreach (Value item in list)
                fix |= read.Keyword(item, directions) is int index ? Components.ToDirection(Components.In(builder.Dimension)[index]) : 0;
        }
        if (!read.Failed)
            builder.Support(node!, fix);
        return !read.Failed;
    }

    private bool AddLoadCase(Value entry)
    {
        string id = read.Id(entry);
        LoadCaseBuilder loadCase = id == "" ? new LoadCaseBuilder(builder, id) : builder.AddCase(id);
        if (read.List(entry[Key.Loads]) is not Value loads)
            return true;
        int number = 0;
        foreach (Value load in loads)
        {
            read.Part = ("load", ++number);
            if (read.BeginPart(load))
                AddLoad(loadCase, load);
        }
        return true;
    }

    private void AddLoad(LoadCaseBuilder loadCase, Value load)
    {
        switch (read.Keyword(read.Required(load, Key.Type), Vocabulary.LoadTypes))
        {
            case 0:
                read.CheckKeys(load, Vocabulary.NodeLoad);
                Node? node = read.Reference(read.Required(load, Key.Node), builder.Nodes, "acts on");
                var force = new Vector6(Vector(load, Key.Fx), Vector(load, Key.Mx));
                if (!read.Failed)
                    loadCase.Add(new NodeLoad(node!, force));
                break;
            case 1:
                read.CheckKeys(load, Vocabulary.DistributedLoad);
                Member? member = read.Reference(read.Required(load, Key.Member), builder.Members, "acts on");
                var distributed = new DistributedLoad(member!, Vector(load, Key.Fx), (LoadAxes)(read.Keyword(load[Key.Axes], Vocabulary.LoadAxes) ?? 0));
                if (!read.Failed)
                    loadCase.Add(distributed);
                break;
        }
    }

    private Vector3D Vector(Value entry, Key first) =>
        new(read.Number(entry[first]) ?? 0, read.Number(entry[first + 1]) ?? 0, read.Number(entry[first + 2]) ?? 0);
}
