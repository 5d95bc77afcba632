namespace FastFrame;

/// <summary>Labels for a model's consistent units. Nothing is converted.</summary>
/// <param name="Force">Such as kN.</param>
/// <param name="Length">Such as m.</param>
public sealed record Units(string? Force, string? Length);
