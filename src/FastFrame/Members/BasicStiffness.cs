using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>A symmetric 2 × 2 matrix between the end moments and end rotations in one plane.</summary>
internal readonly record struct Bending(double Start, double Coupling, double End)
{
    private const double SingularFraction = 1e-13;

    /// <summary>How many independent pairs of end moments the stiffness resists.</summary>
    public int Rank => Start + End == 0 ? 0 : Coupling / Start * (Coupling / End) < 1 - SingularFraction ? 2 : 1;

    public Bending Inverse()
    {
        double start = Start - (Coupling * (Coupling / End)), end = End - (Coupling * (Coupling / Start));
        return new Bending(1 / start, -Coupling / End / start, 1 / end);
    }
}

/// <summary>The basic forces per basic deformation: the inverse of the flexibility. The four actions do not couple.</summary>
internal readonly record struct BasicStiffness(double Axial, double Torsion, Bending AboutZ, Bending AboutY)
{
    public double LargestRotational => Math.Max(Torsion, Math.Max(Math.Max(AboutZ.Start, AboutZ.End), Math.Max(AboutY.Start, AboutY.End)));

    /// <summary>An action that a member does not resist has no flexibility to invert, and no stiffness.</summary>
    public static BasicStiffness Of(Flexibility flexibility) => new(
        1 / flexibility.Axial,
        flexibility.Torsion is double torsion ? 1 / torsion : 0,
        flexibility.AboutZ?.Inverse() ?? default,
        flexibility.AboutY?.Inverse() ?? default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Basic Times(in Basic v) => new(
        Axial * v.Axial,
        Torsion * v.Torsion,
        (AboutZ.Start * v.StartZ) + (AboutZ.Coupling * v.EndZ),
        (AboutZ.Coupling * v.StartZ) + (AboutZ.End * v.EndZ),
        (AboutY.Start * v.StartY) + (AboutY.Coupling * v.EndY),
        (AboutY.Coupling * v.StartY) + (AboutY.End * v.EndY));
}
