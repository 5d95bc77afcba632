namespace FastFrame;

/// <summary>All that a case's member results follow from.</summary>
/// <param name="Loads">Its loads, on the structure with every bar taut.</param>
/// <param name="Movements">By node.</param>
/// <param name="Added">By member: basic forces that come neither from its stiffness nor from its loads, such as those of its locked modes.</param>
/// <param name="Slack">The slack bars, ascending.</param>
internal sealed record DeformedState(CaseLoads Loads, Movements Movements, Dictionary<int, Basic> Added, int[] Slack)
{
    public Structure Structure => Loads.Structure;

    /// <summary>The force of each constraint row, if the model has rigid bodies.</summary>
    public double[] RowForces { get; init; } = [];

    public bool IsSlack(int member) => Slack.Length > 0 && Array.BinarySearch(Slack, member) >= 0;

    public Basic Deformations(int member) => Movements.Deformations(Structure.Elements[member]);

    /// <summary>The section forces at a member's ends.</summary>
    public (Vector6 Start, Vector6 End) EndForces(int member)
    {
        ref readonly Element element = ref Structure.Elements[member];
        Basic basic = IsSlack(member) ? default : element.Stiffness.Times(Deformations(member));
        if (Added.Count > 0)
            basic += Added.GetValueOrDefault(member);
        (Vector6 fixedStart, Vector6 fixedEnd) = Loads.Members.FixedEndForces(member);
        return (basic.SectionForces(0, element.Length) + fixedStart, basic.SectionForces(1, element.Length) + fixedEnd);
    }

    /// <summary>How much longer the distance between a member's ends is than the member would be without force.</summary>
    public double Stretch(int member) => Deformations(member).Axial - Loads.Members.Imposed(member).Axial;
}
