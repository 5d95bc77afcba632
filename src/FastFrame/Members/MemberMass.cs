namespace FastFrame;

/// <summary>Weighs members.</summary>
internal static class MemberMass
{
    public static double Total(Model model)
    {
        (Profiles profiles, SpanLoads weight, double total) = (new(), new(), 0);
        foreach (Member member in model.Members)
        {
            if (member.Section is not null)
            {
                total += member.Material.Density * member.Section.A * member.Length ?? 0;
                continue;
            }
            weight.Begin(member, Axes.Global, Vector3D.UnitX);
            total += weight.Total(profiles.Of(member), 0).Resultant.Linear.X;
        }
        return total;
    }
}
