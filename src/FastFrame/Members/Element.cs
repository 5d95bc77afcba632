using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>A member as the analysis sees it: joint movements give deformations, those give basic forces, and those joint forces.</summary>
internal readonly struct Element
{
    public const int MostModes = 6;

    public readonly int From;
    public readonly int To;
    public readonly double Length;
    public readonly Axes Axes;
    public readonly BasicMatrix Stiffness;

    /// <summary>It resists only elongation, so it has nothing to do with its joints' rotations.</summary>
    public readonly bool IsBar;

    /// <summary>Whether the arithmetic stayed within the range of a double.</summary>
    public readonly bool IsRepresentable;

    private readonly byte rankZ;
    private readonly byte rankY;
    private readonly double perLength;

    // Null for a member without offsets.
    private readonly MemberOptions? arms;

    public Element(Member member, int dimension, in BasicSystem system)
    {
        (From, To, Length, perLength) = (member.From.Index, member.To.Index, member.Length, 1 / member.Length);
        Axes = Axes.Of(member, dimension);
        Stiffness = system.Stiffness();
        (rankZ, rankY) = ((byte)system.AboutZ.Rank, (byte)system.AboutY.Rank);
        arms = member.Options.HasOffsets ? member.Options : null;

        Direction free = system.Ends.StartFree | system.Ends.EndFree;
        IsBar = arms is null && rankZ + rankY == 0 && free.Has(3);
        IsRepresentable = (free.Has(0) || double.IsNormal(Stiffness.Axial)) && (free.Has(3) || double.IsNormal(Stiffness.Torsion))
            && (rankZ == 0 || IsUsable(Stiffness.AboutZ, perLength)) && (rankY == 0 || IsUsable(Stiffness.AboutY, perLength));

        static bool IsUsable(Bending k, double perLength) => k.Start >= 0 && k.End >= 0 && double.IsNormal((k.Start + k.End) * perLength * perLength);
    }

    /// <summary>The least force per length with which it resists a movement of one end, over the ways in which it does.</summary>
    public double Softest => Math.Min(
        Stiffness.Axial > 0 ? Stiffness.Axial : double.MaxValue,
        Math.Min(rankZ > 0 ? Stiffness.AboutZ.Start + Stiffness.AboutZ.End : double.MaxValue, rankY > 0 ? Stiffness.AboutY.Start + Stiffness.AboutY.End : double.MaxValue) * perLength * perLength);

    /// <summary>About the greatest such force.</summary>
    public double Stiffest => Math.Max(Stiffness.Axial, Stiffness.LargestRotational * perLength * perLength);

    public Vector3D StartArm => arms?.StartOffset ?? default;

    /// <summary>Differences come first, so a large rigid movement costs few digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Basic Deformations(in Vector6 start, in Vector6 end)
    {
        Vector3D shift = end.Linear - start.Linear;
        if (arms is not null)
            shift += end.Angular.Cross(arms.EndOffset) - start.Angular.Cross(arms.StartOffset);
        shift = Axes.ToLocal(shift);
        double chordZ = shift.Y * perLength, chordY = -shift.Z * perLength;
        return new Basic(
            shift.X,
            Axes.X.Dot(end.Angular - start.Angular),
            Axes.Z.Dot(start.Angular) - chordZ,
            Axes.Z.Dot(end.Angular) - chordZ,
            Axes.Y.Dot(start.Angular) - chordY,
            Axes.Y.Dot(end.Angular) - chordY);
    }

    /// <summary>What the joints exert on the member, in global axes, to balance basic forces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void JointForces(in Basic q, out Vector6 start, out Vector6 end)
    {
        Vector3D force = Axes.ToGlobal(new Vector3D(q.Axial, -(q.StartZ + q.EndZ) * perLength, (q.StartY + q.EndY) * perLength));
        start = new Vector6(-force, Axes.ToGlobal(new Vector3D(-q.Torsion, q.StartY, q.StartZ)));
        end = new Vector6(force, Axes.ToGlobal(new Vector3D(q.Torsion, q.EndY, q.EndZ)));
        if (arms is not null)
            ToJoints(ref start, ref end);
    }

    /// <summary>What the joints exert on the member, in global axes, to balance the section forces at its ends.</summary>
    public void JointForces(in (Vector6 Start, Vector6 End) sections, out Vector6 start, out Vector6 end)
    {
        (start, end) = (-Axes.ToGlobal(sections.Start), Axes.ToGlobal(sections.End));
        if (arms is not null)
            ToJoints(ref start, ref end);
    }

    /// <summary>What the joints exert on the unloaded member to give it their movements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resist(in Vector6 startMovement, in Vector6 endMovement, out Vector6 start, out Vector6 end)
    {
        if (IsBar)
        {
            Vector3D force = Stiffness.Axial * Axes.X.Dot(endMovement.Linear - startMovement.Linear) * Axes.X;
            start = new Vector6(-force, default);
            end = new Vector6(force, default);
            return;
        }
        JointForces(Stiffness.Times(Deformations(startMovement, endMovement)), out start, out end);
    }

    /// <summary>
    /// Lists the independent ways in which the member resists, whatever its stiffness. Each, times the deformations,
    /// gives a strain or an angle. Returns their number.
    /// </summary>
    public int Modes(Span<Basic> modes)
    {
        int count = 0;
        if (Stiffness.Axial > 0)
            modes[count++] = new Basic(perLength, 0, 0, 0, 0, 0);
        if (Stiffness.Torsion > 0)
            modes[count++] = new Basic(0, 1, 0, 0, 0, 0);
        for (int i = 0; i < rankZ + rankY; i++)
        {
            (double start, double end) = i < rankZ ? Mode(Stiffness.AboutZ, rankZ, i) : Mode(Stiffness.AboutY, rankY, i - rankZ);
            modes[count++] = i < rankZ ? new Basic(0, 0, start, end, 0, 0) : new Basic(0, 0, 0, 0, start, end);
        }
        return count;
    }

    /// <summary>One release leaves a moment at one end, or equal and opposite ones.</summary>
    private static (double Start, double End) Mode(in Bending k, int rank, int index) =>
        rank == 2 ? (1 - index, index) : (k.Start > 0 ? 1 : 0, k.End > 0 ? -1 : 0);

    private void ToJoints(ref Vector6 start, ref Vector6 end) => (start, end) = (start.ActingAt(arms!.StartOffset), end.ActingAt(arms.EndOffset));
}
