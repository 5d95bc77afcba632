using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>A member as the analysis sees it: joint movements give deformations, those give basic forces, and those joint forces.</summary>
internal readonly struct Element
{
    public readonly int From;
    public readonly int To;
    public readonly double Length;
    public readonly Axes Axes;
    public readonly BasicMatrix Stiffness;

    /// <summary>The ways in which it resists.</summary>
    public readonly ModeSet Modes;

    /// <summary>Those of them in which it cannot deform at all, and has no stiffness here.</summary>
    public readonly ModeSet Locked;

    /// <summary>It resists only elongation, so it has nothing to do with its joints' rotations.</summary>
    public readonly bool IsBar;

    /// <summary>Whether the arithmetic stayed within the range of a double.</summary>
    public readonly bool IsRepresentable;

    private readonly double perLength;

    // Null for a member without offsets.
    private readonly MemberOptions? arms;

    public Element(Member member, int dimension, in BasicSystem system)
    {
        (From, To, Length, perLength) = (member.From.Index, member.To.Index, member.Length, 1 / member.Length);
        Axes = Axes.Of(member, dimension);
        Stiffness = system.Stiffness();
        (Modes, Locked) = (system.Modes, system.Locked);
        arms = member.Options.HasOffsets ? member.Options : null;

        IsBar = arms is null && !Modes.Turns;
        IsRepresentable =
            (Modes.Axial == Locked.Axial || double.IsNormal(Stiffness.Axial)) && (Modes.Torsion == Locked.Torsion || double.IsNormal(Stiffness.Torsion))
                && (Modes.AboutZ == Locked.AboutZ || IsUsable(Stiffness.AboutZ, perLength))
                && (Modes.AboutY == Locked.AboutY || IsUsable(Stiffness.AboutY, perLength));

        static bool IsUsable(Bending k, double perLength) => k.Start >= 0 && k.End >= 0 && double.IsNormal((k.Start + k.End) * perLength * perLength);
    }

    /// <summary>For a plain member that differs from another's only in where it lies.</summary>
    public Element(in Element twin, Member member, int dimension)
    {
        this = twin;
        (From, To, Axes) = (member.From.Index, member.To.Index, Axes.Of(member, dimension));
    }

    private Element(in Element original, in BasicMatrix stiffness, ModeSet modes, ModeSet locked)
    {
        this = original;
        (Stiffness, Modes, Locked) = (stiffness, modes, locked);
    }

    /// <summary>The least force per length with which it resists a movement of one end, over the ways in which it does; infinite if there are none.</summary>
    public double Softest => Math.Min(
        IfAny(Stiffness.Axial),
        Math.Min(IfAny(Stiffness.AboutZ.Start + Stiffness.AboutZ.End), IfAny(Stiffness.AboutY.Start + Stiffness.AboutY.End)) * perLength * perLength);

    /// <summary>About the greatest such force.</summary>
    public double Stiffest => Math.Max(Stiffness.Axial, Stiffness.LargestRotational * perLength * perLength);

    public bool HasArms => arms is not null;

    public Vector3D StartArm => arms?.StartOffset ?? default;

    /// <summary>The movements that the joints give the ends of the flexible part, in member axes.</summary>
    public (Vector6 Start, Vector6 End) Ends(Vector6[] movements) => Ends(movements[From], movements[To]);

    /// <inheritdoc cref="Ends(Vector6[])"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector6 Start, Vector6 End) Ends(in Vector6 start, in Vector6 end) =>
        arms is null
            ? (Axes.ToLocal(start), Axes.ToLocal(end))
            : (Axes.ToLocal(start.CarriedAlong(arms.StartOffset)), Axes.ToLocal(end.CarriedAlong(arms.EndOffset)));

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

    /// <summary>Takes off the nodes what they exert to balance basic forces.</summary>
    public void SubtractFromJoints(in Basic q, Vector6[] forces)
    {
        JointForces(q, out Vector6 start, out Vector6 end);
        forces[From] -= start;
        forces[To] -= end;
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

    /// <summary>The bar with the axial stiffness that it keeps while slack, which may be none.</summary>
    public Element Slackened(double axial) => new(this, Stiffness with { Axial = axial }, Modes with { Axial = axial > 0 }, Locked with { Axial = false });

    /// <summary>The member with a stiffness that depends on its geometry alone.</summary>
    public Element Geometric() => new(this, Modes.UnitStiffness(Length), Modes, Locked);

    private static double IfAny(double stiffness) => stiffness > 0 ? stiffness : double.PositiveInfinity;

    private void ToJoints(ref Vector6 start, ref Vector6 end) => (start, end) = (start.ActingAt(arms!.StartOffset), end.ActingAt(arms.EndOffset));
}
