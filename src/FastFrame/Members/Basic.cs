using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>
/// The six forces of a member's basic system, a simple beam, or the deformations that they work on. The forces are the
/// axial force, the torque, and the moments on its ends about z and about y. The deformations are its elongation,
/// its twist, and its end rotations from the chord.
/// </summary>
internal readonly record struct Basic(double Axial, double Torsion, double StartZ, double EndZ, double StartY, double EndY)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Basic operator +(in Basic a, in Basic b) =>
        new(a.Axial + b.Axial, a.Torsion + b.Torsion, a.StartZ + b.StartZ, a.EndZ + b.EndZ, a.StartY + b.StartY, a.EndY + b.EndY);

    public double Dot(in Basic other) =>
        (Axial * other.Axial) + (Torsion * other.Torsion) + (StartZ * other.StartZ) + (EndZ * other.EndZ) + (StartY * other.StartY) + (EndY * other.EndY);

    /// <summary>The section forces that these basic forces cause at a fraction of the length.</summary>
    public Vector6 SectionForces(double fraction, double length) => new(
        Axial,
        -(StartZ + EndZ) / length,
        (StartY + EndY) / length,
        Torsion,
        (fraction * EndY) - ((1 - fraction) * StartY),
        (fraction * EndZ) - ((1 - fraction) * StartZ));
}
