namespace FastFrame;

/// <summary>A spring that resists one unit direction of translation or rotation, between two nodes or from the ground to one.</summary>
internal readonly record struct SpringElement(int From, int To, Vector6 Direction, double Stiffness)
{
    public const int Ground = -1;

    public bool IsRotational => Direction.Angular != default;

    public static IEnumerable<SpringElement> Of(Spring spring) => spring.Axial is double axial
        ? axial > 0 ? [new SpringElement(spring.From.Index, spring.To.Index, new Vector6(spring.Chord.Unit, default), axial)] : []
        : Each(spring.From.Index, spring.To.Index, spring.Stiffness!.Vector, Axes.Global);

    /// <summary>A spring in a direction that is also fixed does nothing.</summary>
    public static IEnumerable<SpringElement> Of(Support support) =>
        Each(Ground, support.Node.Index, support.Springs.Only(~support.Fixed), support.Axes?.Unit ?? Axes.Global);

    public double Extension(Vector6[] movements) => Direction.Dot(From == Ground ? movements[To] : movements[To] - movements[From]);

    /// <summary>What its last node exerts on it, and it on its first.</summary>
    public Vector6 Force(Vector6[] movements) => Stiffness * Extension(movements) * Direction;

    /// <summary>Adds the forces that its nodes exert on it.</summary>
    public void AddResistance(Vector6[] movements, Vector6[] forces)
    {
        Vector6 force = Force(movements);
        forces[To] += force;
        if (From != Ground)
            forces[From] -= force;
    }

    private static IEnumerable<SpringElement> Each(int from, int to, Vector6 stiffness, Axes axes)
    {
        for (Direction rest = stiffness.Directions; rest != 0; rest &= rest - 1)
            yield return new SpringElement(from, to, axes.ToGlobal(Vector6.Unit(Components.First(rest))), stiffness[Components.First(rest)]);
    }
}
