namespace FastFrame;

/// <summary>A section's strains per unit of each section force. Null marks an action that the member does not resist.</summary>
internal readonly record struct Compliance(double Axial, double? Torsion, double? AboutZ, double? AboutY)
{
    public static Compliance Of(Member member, int dimension)
    {
        Section section = member.Section;
        double e = member.Material.E!.Value, axial = 1 / (e * section.A!.Value);
        if (member.Options.Type == MemberType.Truss)
            return new Compliance(axial, null, null, null);
        return dimension == 2
            ? new Compliance(axial, null, Inverse(e, section.Iz), null)
            : new Compliance(axial, Inverse(member.Material.ShearModulus, section.J), Inverse(e, section.Iz), Inverse(e, section.Iy));
    }

    private static double? Inverse(double? modulus, double? property) => property > 0 ? 1 / (modulus * property) : null;
}

/// <summary>
/// The flexibility of a member's basic system, ∫ bᵀ c b dx, where b gives the section forces of unit basic forces and c is
/// the compliance. Stiffness and fixed-end forces both come from such integrals, so no load needs a table of its own.
/// </summary>
internal readonly record struct Flexibility(double Axial, double? Torsion, Bending? AboutZ, Bending? AboutY)
{
    public static Flexibility Prismatic(Compliance c, double length) =>
        new(c.Axial * length, c.Torsion * length, Beam(c.AboutZ * length), Beam(c.AboutY * length));

    private static Bending? Beam(double? integral) => integral is double f ? new Bending(f / 3, -f / 6, f / 3) : null;
}
