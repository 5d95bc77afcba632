namespace FastFrame;

/// <summary>How a section changes along a segment, from 0 to 1. Equal laws have equal integrals, whatever the length, the material or the ids.</summary>
internal readonly struct SectionLaw(Segment segment) : IEquatable<SectionLaw>
{
    private static readonly Powers Linear = new();

    /// <summary>The properties that the shapes give.</summary>
    public Direction FromShape { get; } = segment.FromShape;

    /// <summary>The properties at its start, in the order of <see cref="Section.PropertyNames"/>.</summary>
    public Vector6 First => segment.Start.Properties;

    public Vector6 Last => (segment.End ?? segment.Start).Properties;

    public SectionShape FirstShape => segment.Start.Shape.GetValueOrDefault();

    public SectionShape LastShape => (segment.End ?? segment.Start).Shape.GetValueOrDefault();

    /// <summary>The roots of the other properties that follow the profile.</summary>
    public Vector6 Powers => (segment.Powers ?? Linear).Vector;

    public Profile Profile => segment.Profile;

    public bool IsConstant => segment.End is null || (First == Last && (FromShape == 0 || FirstShape == LastShape));

    public bool Equals(SectionLaw other) =>
        First == other.First && Last == other.Last && FromShape == other.FromShape && FirstShape == other.FirstShape && LastShape == other.LastShape
            && Powers == other.Powers && Profile == other.Profile;

    public override bool Equals(object? obj) => obj is SectionLaw other && Equals(other);

    // The areas and inertias tell laws apart well enough, and hashing all 30 numbers would take as long as reading them.
    public override int GetHashCode()
    {
        (Vector6 first, Vector6 last) = (First, Last);
        return (first.Linear.X + (Math.E * last.Linear.X)).GetHashCode()
            ^ (first.Angular.Z + (Math.PI * last.Angular.Z) + first.Angular.Y + last.Angular.X).GetHashCode();
    }
}
