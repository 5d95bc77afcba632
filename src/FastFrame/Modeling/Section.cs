namespace FastFrame;

/// <summary>A cross-section. A property is needed only where the analysis uses it; a zero J, Iy or Iz means no such stiffness.</summary>
public sealed record Section
{
    /// <summary>Its name in files and messages.</summary>
    public string? Id { get; init; }

    /// <summary>The area.</summary>
    public double? A { get; init; }

    /// <summary>The second moment of area about the member's y axis.</summary>
    public double? Iy { get; init; }

    /// <summary>The second moment of area about the member's z axis: the strong axis, and the one that a plane frame bends about.</summary>
    public double? Iz { get; init; }

    /// <summary>The torsion constant.</summary>
    public double? J { get; init; }
}
