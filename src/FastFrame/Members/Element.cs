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
    public readonly BasicStiffness Stiffness;

    /// <summary>It resists only elongation, so it has nothing to do with its joints' rotations.</summary>
    public readonly bool IsBar;

    private readonly double perLength;

    public Element(Member member, int dimension)
    {
        From = member.From.Index;
        To = member.To.Index;
        Length = member.Length;
        perLength = 1 / Length;
        Axes = Axes.Of(member, dimension);
        Stiffness = BasicStiffness.Of(Flexibility.Prismatic(Compliance.Of(member, dimension), Length));
        IsBar = Stiffness.LargestRotational == 0;
    }

    /// <summary>Whether the arithmetic stayed within the range of a double.</summary>
    public bool IsRepresentable => double.IsNormal(Stiffness.Axial) && (IsBar || double.IsNormal(Stiffness.LargestRotational * perLength * perLength));

    /// <summary>Differences come first, so a large rigid movement costs few digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Basic Deformations(in Vector6 start, in Vector6 end)
    {
        Vector3D shift = Axes.ToLocal(end.Linear - start.Linear);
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
    }

    /// <summary>What the joints exert on the unloaded member to give it their movements.</summary>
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

    /// <summary>What held joints exert on the loaded member, in global axes.</summary>
    public void FixedEndForces(in MemberLoading loading, out Vector6 start, out Vector6 end)
    {
        JointForces(loading.FixedForces, out start, out end);
        start -= Axes.ToGlobal(loading.SectionForces(0, Length));
        end += Axes.ToGlobal(loading.SectionForces(Length, Length));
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
        if (Stiffness.AboutZ.Rank > 0)
        {
            modes[count++] = new Basic(0, 0, 1, 0, 0, 0);
            modes[count++] = new Basic(0, 0, 0, 1, 0, 0);
        }
        if (Stiffness.AboutY.Rank > 0)
        {
            modes[count++] = new Basic(0, 0, 0, 0, 1, 0);
            modes[count++] = new Basic(0, 0, 0, 0, 0, 1);
        }
        return count;
    }
}
