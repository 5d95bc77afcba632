namespace FastFrame;

/// <summary>How a member carries load.</summary>
public enum MemberType
{
    /// <summary>By axial force, bending and torsion.</summary>
    Frame,

    /// <summary>By axial force, pinned at both ends. A load across it goes to its joints as on a simple beam.</summary>
    Truss,
}

/// <summary>What sets a member apart from a plain beam or column.</summary>
public sealed record MemberOptions
{
    internal static MemberOptions Frame { get; } = new();

    internal static MemberOptions Truss { get; } = new() { Type = MemberType.Truss };

    /// <summary>How it carries load.</summary>
    public MemberType Type { get; init; }

    /// <summary>Degrees by which its y and z axes are turned about its +x axis. Only in space.</summary>
    public double Roll { get; init; }
}
