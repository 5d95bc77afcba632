namespace FastFrame;

/// <summary>A load case prepared for analysis: each member's loads gathered, and all of them brought to the joints.</summary>
internal sealed class CaseLoads
{
    private readonly Structure structure;
    private readonly LoadCase loadCase;
    private readonly List<(int Member, MemberLoading Loading)> loadings = [];

    // By member: one more than its place among the loadings, or 0. Null while no member is loaded.
    private int[]? loadingOf;

    public CaseLoads(Structure structure, LoadCase loadCase)
    {
        this.structure = structure;
        this.loadCase = loadCase;
        foreach (Load load in loadCase.Loads)
        {
            if (load is NodeLoad onNode)
                Count(onNode.Force, onNode.Node.Position);
            else
                Gather((DistributedLoad)load);
        }
        Model model = structure.Model;
        for (int i = 0; i < loadings.Count; i++)
        {
            (int member, MemberLoading gathered) = loadings[i];
            loadings[i] = (member, MemberLoading.Of(gathered.Intensity, Compliance.Of(model.Members[member], model.Dimension), structure.Elements[member]));
        }
    }

    public string Id => loadCase.Id;

    /// <summary>The resultant about the structure's centre. It is summed from the loads as given, so it checks the fixed-end forces.</summary>
    public Vector6 Resultant { get; private set; }

    /// <summary>The sum of the loads' magnitudes.</summary>
    public double Magnitude { get; private set; }

    public MemberLoading On(int member) => loadingOf is not null && loadingOf[member] > 0 ? loadings[loadingOf[member] - 1].Loading : default;

    /// <summary>Sets the forces on the joints: their own loads, less what they exert on the loaded members while held.</summary>
    public void JointLoads(Vector6[] forces)
    {
        Array.Clear(forces);
        foreach (Load load in loadCase.Loads)
        {
            if (load is NodeLoad onNode)
                forces[onNode.Node.Index] += onNode.Force;
        }
        foreach ((int member, MemberLoading loading) in loadings)
        {
            ref readonly Element element = ref structure.Elements[member];
            element.FixedEndForces(loading, out Vector6 start, out Vector6 end);
            forces[element.From] -= start;
            forces[element.To] -= end;
        }
    }

    /// <summary>Sets the loads on the equations. <paramref name="forces"/> is work space.</summary>
    /// <exception cref="UnstableStructureException">A load acts in a direction that has neither an equation nor a support.</exception>
    public void RightHandSide(double[] loads, Vector6[] forces)
    {
        JointLoads(forces);
        for (int node = 0; node < forces.Length; node++)
        {
            Direction idle = Components.DirectionsIn(structure.Model.Dimension) & ~(structure.Equations.Free[node] | structure.Fixed[node]);
            for (; idle != 0; idle &= idle - 1)
            {
                if (forces[node][Components.First(idle)] != 0)
                    throw Mechanisms.Loaded(structure, Id, node, Components.First(idle));
            }
        }
        structure.Equations.Reduce(forces, loads);
    }

    private void Gather(DistributedLoad load)
    {
        int member = load.Member.Index;
        ref readonly Element element = ref structure.Elements[member];
        bool local = load.Axes == LoadAxes.Local;
        Vector3D total = element.Length * (local ? element.Axes.ToGlobal(load.Intensity) : load.Intensity);
        Count(new Vector6(total, default), (load.Member.From.Position + load.Member.To.Position) / 2);

        loadingOf ??= new int[structure.Elements.Length];
        if (loadingOf[member] == 0)
        {
            loadings.Add((member, default));
            loadingOf[member] = loadings.Count;
        }
        Vector3D intensity = On(member).Intensity + (local ? load.Intensity : element.Axes.ToLocal(load.Intensity));
        loadings[loadingOf[member] - 1] = (member, new MemberLoading(intensity, default));
    }

    private void Count(in Vector6 load, Vector3D position)
    {
        Resultant += load.ActingAt(position - structure.Centre);
        Magnitude += load.Largest(1 / structure.Size);
    }
}
