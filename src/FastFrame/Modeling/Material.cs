namespace FastFrame;

/// <summary>A linear elastic material. A property is needed only where the analysis uses it.</summary>
public sealed record Material
{
    /// <summary>For a member that needs none.</summary>
    internal static Material None { get; } = new();

    /// <summary>Its name in files and messages.</summary>
    public string? Id { get; init; }

    /// <summary>Young's modulus.</summary>
    public double? E { get; init; }

    /// <summary>The shear modulus. If it is null, <see cref="Nu"/> gives it.</summary>
    public double? G { get; init; }

    /// <summary>Poisson's ratio.</summary>
    public double? Nu { get; init; }

    /// <summary>The coefficient of thermal expansion.</summary>
    public double? Alpha { get; init; }

    /// <summary>Mass per volume.</summary>
    public double? Density { get; init; }

    internal double? ShearModulus => G ?? (E / (2 * (1 + Nu)));
}
