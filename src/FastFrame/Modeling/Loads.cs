namespace FastFrame;

/// <summary>The axes in which a member load is given.</summary>
public enum LoadAxes
{
    /// <summary>The model's axes, per length of the member.</summary>
    Global,

    /// <summary>The member's axes.</summary>
    Local,
}

/// <summary>Loads that act together.</summary>
internal sealed record LoadCase(string Id, Load[] Loads);

internal abstract record Load;

internal sealed record NodeLoad(Node Node, Vector6 Force) : Load;

/// <summary>A force per length over a whole member.</summary>
internal sealed record DistributedLoad(Member Member, Vector3D Intensity, LoadAxes Axes) : Load;
