namespace FastFrame;

/// <summary>Finds where a model's mass lies: in its members' sections, in the loads of its mass source, and on its nodes.</summary>
internal sealed class MassPoints
{
    private const int PiecesPerTaper = 4;

    /// <summary>A net upward load this share of the load there is rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly Structure structure;
    private readonly Vector3D up;
    private readonly ILookup<int, (MemberLoad Load, double Factor)> carried;

    /// <exception cref="ModelException">The mass source lifts a node.</exception>
    public MassPoints(Structure structure)
    {
        Model model = structure.Model;
        (this.structure, up, AtNodes) = (structure, model.Heights.Up, new Vector6[structure.NodeCount]);
        (Load Load, double Factor)[] loads = [.. from source in model.MassSource?.Factors ?? [] from term in model.TermsOf(source.Id)
            from load in term.Case.Loads select (load, source.Factor * term.Factor / model.MassSource!.G)];
        carried = loads.Where(item => item.Load is PointLoad or DistributedLoad)
            .ToLookup(item => ((MemberLoad)item.Load).Member.Index, item => ((MemberLoad)item.Load, item.Factor));
        foreach (IGrouping<Node, Vector3D> node in loads.Where(item => item.Load is NodeLoad)
            .GroupBy(item => ((NodeLoad)item.Load).Node, item => item.Factor * ((NodeLoad)item.Load).Force.Linear))
        {
            AtNodes[node.Key.Index] = InTranslation(MassOf(node.Aggregate((sum, force) => sum + force), node.Key));
        }

        foreach (NodeMass mass in model.Masses)
            AtNodes[mass.Node.Index] += mass.Inertia;
    }

    /// <summary>By node and global direction.</summary>
    public Vector6[] AtNodes { get; }

    public bool Carries(Member member) => carried.Count > 0 && carried.Contains(member.Index);

    public bool HasMass(Member member) => (member.Material.Density > 0 && member.HasArea) || Carries(member);

    public Vector6 InTranslation(double mass) => new(mass, mass, structure.Model.Dimension == 3 ? mass : 0, 0, 0, 0);

    /// <summary>A member's own mass, and what it carries if asked to. There is an edge at any <paramref name="cut"/>.</summary>
    /// <exception cref="ModelException">The mass source lifts it.</exception>
    public (double[] Edges, MassPoint[] Points) On(Member member, bool own, bool loads, bool twists, double? cut = null)
    {
        (Axes axes, PlacedStretch[] stretches) = (structure.Elements[member.Index].Axes, structure.SystemOf(member.Index).Stretches);
        (var span, var diagram) = (SpanLoads.None(member, axes), new LoadDiagram());
        foreach ((MemberLoad load, double factor) in loads ? carried[member.Index] : [])
            span.Add(load, factor);
        foreach (PlacedStretch taper in stretches.Where(part => !part.Stretch.IsConstant))
        {
            for (int i = 1; i < PiecesPerTaper; i++)
                span.Cut(member.Length * double.Lerp(taper.From, taper.To, (double)i / PiecesPerTaper));
        }
        span.Cut(cut ?? 0);
        diagram.Draw(span, stretches, member.Length);

        (double density, int s) = (own && member.HasArea ? member.Material.Density ?? 0 : 0, 0);
        double[] edges = [.. diagram.Edges];
        List<MassPoint> points = [];
        foreach ((double at, double length) in Gauss.On(edges))
        {
            while (s < stretches.Length - 1 && stretches[s].To * member.Length <= at)
                s++;
            Vector6 section = density * stretches[s].Stretch.PropertiesAt(((at / member.Length) - stretches[s].From) / (stretches[s].To - stretches[s].From));
            double mass = section.Linear.X + MassOf(axes.ToGlobal(diagram.On(points.Count / Gauss.Count).At(at).Linear), member);
            points.Add(new MassPoint(at, length, length * mass, twists ? length * (section.Angular.Y + section.Angular.Z) : 0));
        }
        points.AddRange(
            edges.Select((at, i) => new MassPoint(at, 0, MassOf(axes.ToGlobal(diagram.Jumps[i].Linear), member), 0)).Where(point => point.Mass > 0));
        return (edges, [.. points]);
    }

    private double MassOf(Vector3D load, object place) => load.Dot(up) <= Rounding * load.Largest
        ? Math.Max(0, -load.Dot(up))
        : throw new ModelException($"the mass source gives {place} a negative mass, since its loads there point up. Name only cases of weights.");
}
