namespace FastFrame;

/// <summary>
/// Loads that follow from a movement: inertia, or axial forces on tilted members. With them a dynamic or second-order state is a linear
/// static case.
/// </summary>
internal abstract class DerivedLoads
{
    /// <summary>Whether they come from the structure's own forces, and so add nothing to a storey's shear.</summary>
    public abstract bool AreInternal { get; }

    public abstract bool Acts(int member);

    public abstract void AddTo(int member, SpanLoads span);

    /// <summary>Adds those that act on the nodes themselves.</summary>
    public abstract void AddTo(Vector6[] forces);
}
