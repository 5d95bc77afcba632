namespace FastFrame;

/// <summary>One member's results in one case.</summary>
public readonly struct MemberResults
{
    private const double EndTolerance = 1e-5;

    private readonly Basic forces;
    private readonly MemberLoading loading;
    private readonly double length;

    internal MemberResults(in Element element, in MemberLoading loading, Vector6[] movements)
    {
        forces = element.Stiffness.Times(element.Deformations(movements[element.From], movements[element.To])) + loading.FixedForces;
        this.loading = loading;
        length = element.Length;
    }

    /// <summary>The section forces at its start.</summary>
    public SectionForces Start => ForcesAt(0);

    /// <summary>The section forces at its end.</summary>
    public SectionForces End => ForcesAt(length);

    /// <summary>The section forces at a distance from its start.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point lies beyond an end by more than 1e-5 of the length.</exception>
    public SectionForces ForcesAt(double x)
    {
        if (!(x >= -EndTolerance * length && x <= (1 + EndTolerance) * length))
            throw new ArgumentOutOfRangeException(nameof(x), x, $"The member is {Validation.Text(length)} long.");
        x = Math.Clamp(x, 0, length);
        return new SectionForces(forces.SectionForces(x / length, length) + loading.SectionForces(x, length));
    }
}
