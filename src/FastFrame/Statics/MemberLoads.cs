using FastFrame.Sparse;

namespace FastFrame;

/// <summary>The loads of one case on the members, and the section forces that they cause at the ends between held joints.</summary>
internal sealed class MemberLoads(Structure structure, DerivedLoads? derived)
{
    private const int MembersPerTask = 512;

    /// <summary>A torque this share of a member's loads is rounding from a change of axes.</summary>
    private const double Rounding = 1e-12;

    private readonly List<MemberLoad> loads = [];
    private readonly List<double> factors = [];
    private Vector3D acceleration;

    // The loads of member m are sorted[starts[m]..starts[m + 1]]. Its place among the loaded members is slots[m], or -1.
    private int[] sorted = [];
    private int[] starts = [];
    private int[] slots = [];
    private int[] loaded = [];
    private (Vector6 Start, Vector6 End)[] fixedEnds = [];

    public void Add(Load load, double factor)
    {
        if (load is SelfWeight weight)
        {
            acceleration += factor * weight.Acceleration;
            return;
        }
        loads.Add((MemberLoad)load);
        factors.Add(factor);
    }

    /// <summary>Computes the fixed-end forces, once all the loads are added.</summary>
    /// <exception cref="UnstableStructureException">A torque of a case with an id acts on a member that can spin.</exception>
    public LoadTotals Finish(string? caseId, int threads)
    {
        if (loads.Count == 0 && acceleration == default && derived is null)
            return default;
        int members = structure.Elements.Length, count = 0;
        var memberOf = new int[loads.Count];
        for (int i = 0; i < memberOf.Length; i++)
            memberOf[i] = loads[i].Member.Index;
        sorted = Indices.SortByKey(Indices.Identity(loads.Count), memberOf, members, out starts);
        (slots, loaded) = (new int[members], new int[acceleration == default && derived is null ? Math.Min(members, loads.Count) : members]);
        for (int m = 0; m < members; m++)
        {
            slots[m] = acceleration != default || starts[m + 1] > starts[m] || derived?.Acts(m) == true ? count++ : -1;
            if (slots[m] >= 0)
                loaded[slots[m]] = m;
        }

        fixedEnds = new (Vector6, Vector6)[count];
        var parts = new LoadTotals[(count / MembersPerTask) + 1];
        Workers.ForRanges(count, MembersPerTask, threads, (first, end) => parts[first / MembersPerTask] = Hold(caseId, first, end));
        var totals = default(LoadTotals);
        foreach (LoadTotals part in parts)
            totals += part;
        return totals;
    }

    public bool Acts(int member) => slots.Length > 0 && slots[member] >= 0;

    public (Vector6 Start, Vector6 End) FixedEndForces(int member) => Acts(member) ? fixedEnds[slots[member]] : default;

    /// <summary>Fills in the loads on a member.</summary>
    public SpanLoads Collect(int member, SpanLoads span)
    {
        span.Begin(structure.Model.Members[member], structure.Elements[member].Axes, acceleration);
        if (!Acts(member))
            return span;
        for (int i = starts[member]; i < starts[member + 1]; i++)
            span.Add(loads[sorted[i]], factors[sorted[i]]);
        if (derived?.Acts(member) == true)
            derived.AddTo(member, span);
        return span;
    }

    /// <summary>The basic deformations that temperature, misfit and a dislocation give a member.</summary>
    public Basic Imposed(int member) => Acts(member) ? Collect(member, new SpanLoads()).ImposedDeformations : default;

    /// <summary>Takes off the joints what they exert on the loaded members while held.</summary>
    public void SubtractFixedEndForces(Vector6[] forces)
    {
        for (int slot = 0; slot < fixedEnds.Length; slot++)
        {
            ref readonly Element element = ref structure.Elements[loaded[slot]];
            element.JointForces(fixedEnds[slot], out Vector6 start, out Vector6 end);
            forces[element.From] -= start;
            forces[element.To] -= end;
        }
    }

    private LoadTotals Hold(string? caseId, int first, int end)
    {
        (SpanLoads span, SpanField field, LoadTotals totals) = (new(), new(), default);
        for (int slot = first; slot < end; slot++)
        {
            Member member = structure.Model.Members[loaded[slot]];
            ref readonly Element element = ref structure.Elements[member.Index];
            BasicSystem system = structure.SystemOf(member.Index);
            field.Trace(system, Collect(member.Index, span), default);
            fixedEnds[slot] = system.FixedEndForces(element.Stiffness, field);

            (Vector6 resultant, double magnitude) = span.Total(system.Stretches, 1 / structure.Size);
            if (caseId is not null && system.Ends.CanSpin && Math.Abs(field.EndForces.Angular.X) > Rounding * magnitude * structure.Size)
                throw Mechanisms.Twisted(caseId, member, element.Axes.X);
            totals += LoadTotals.Of(
                element.Axes.ToGlobal(resultant).ActingAt(member.From.Position + element.StartArm - structure.Centre), magnitude, span.ImposedMovement);
        }
        return totals;
    }
}
