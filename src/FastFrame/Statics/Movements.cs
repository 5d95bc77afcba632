namespace FastFrame;

/// <summary>
/// The movements of the nodes. The force of a very stiff or very short member is a small difference of large movements, so
/// where rounding them costs digits, they come with a correction that is added only after the differences are taken.
/// </summary>
internal readonly record struct Movements(Vector6[] Main, Vector6[]? Correction = null)
{
    public Basic Deformations(in Element element)
    {
        Basic main = element.Deformations(Main[element.From], Main[element.To]);
        return Correction is null ? main : main + element.Deformations(Correction[element.From], Correction[element.To]);
    }

    /// <summary>That of one node from another.</summary>
    public Vector6 Between(int from, int to) => Correction is null ? Main[to] - Main[from] : Main[to] - Main[from] + (Correction[to] - Correction[from]);

    /// <inheritdoc cref="SpringElement.Force"/>
    public Vector6 Force(in SpringElement spring) => Correction is null ? spring.Force(Main) : spring.Force(Main) + spring.Force(Correction);
}
