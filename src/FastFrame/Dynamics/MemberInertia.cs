using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastFrame;

/// <summary>A part of a member's mass: one at a Gauss point, which stands for a length, or a point mass, whose length is 0.</summary>
internal readonly record struct MassPoint(double At, double Length, double Mass, double Polar)
{
    public Vector256<double> Lanes => Vector256.Create(Mass, Mass, Mass, Polar);
}

/// <summary>
/// The consistent mass of a member: that of the shapes in which its joints deflect it. Those are exact for any taper, release and
/// spring. The movements along x, y and z and the twist do not couple, so they are the four lanes of a vector. Each has four
/// causes: the movement and the turn of the start, and those of the end.
/// </summary>
internal sealed class MemberInertia
{
    private const int Causes = 4;

    private readonly Vector256<double>[] shapes;
    private readonly Vector256<double>[] matrix = new Vector256<double>[Causes * Causes];

    /// <summary>The Gauss points of all the pieces between the edges come first among the points.</summary>
    public MemberInertia(Member member, in BasicSystem system, double[] edges, MassPoint[] points)
    {
        (Edges, Points, shapes) = (edges, points, new Vector256<double>[Causes * points.Length]);
        var unloaded = SpanLoads.None(member, Axes.Global);
        for (int cause = 0; cause < Causes; cause++)
        {
            Vector6 unit = cause % 2 == 0 ? new Vector6(1, 1, 1, 1, 0, 0) : new Vector6(0, 0, 0, 0, 1, 1);
            var deflected = DeflectedMember.Between(system, Axes.Global, unloaded, cause < 2 ? (unit, default) : (default, unit));
            for (int i = 0; i < points.Length; i++)
                shapes[(Causes * i) + cause] = Moving(deflected.MovementAt(points[i].At));
        }
        for (int i = 0; i < points.Length; i++)
        {
            for (int entry = 0; entry < matrix.Length; entry++)
                matrix[entry] += points[i].Lanes * shapes[(Causes * i) + (entry / Causes)] * shapes[(Causes * i) + (entry % Causes)];
        }
    }

    public double[] Edges { get; }

    public MassPoint[] Points { get; }

    /// <summary>The mass times accelerations of the ends, as section forces there. All in member axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector6 Start, Vector6 End) Times(in (Vector6 Start, Vector6 End) ends)
    {
        (Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d, Vector256<double>[] m) =
            (Moving(ends.Start), Turning(ends.Start), Moving(ends.End), Turning(ends.End), matrix);
        return (
            -Joined((m[0] * a) + (m[1] * b) + (m[2] * c) + (m[3] * d), (m[4] * a) + (m[5] * b) + (m[6] * c) + (m[7] * d)),
            Joined((m[8] * a) + (m[9] * b) + (m[10] * c) + (m[11] * d), (m[12] * a) + (m[13] * b) + (m[14] * c) + (m[15] * d)));
    }

    /// <summary>The same for any acceleration along the member.</summary>
    public (Vector6 Start, Vector6 End) Times(Func<MassPoint, Vector6> acceleration)
    {
        var sums = new Vector256<double>[Causes];
        for (int i = 0; i < Points.Length; i++)
        {
            Vector256<double> force = Points[i].Lanes * Moving(acceleration(Points[i]));
            for (int cause = 0; cause < Causes; cause++)
                sums[cause] += force * shapes[(Causes * i) + cause];
        }
        return (-Joined(sums[0], sums[1]), Joined(sums[2], sums[3]));
    }

    /// <summary>Adds the mass times the accelerations that those of the ends cause, as loads along the member.</summary>
    public void AddLoads(in (Vector6 Start, Vector6 End) ends, SpanLoads span)
    {
        var forces = new Vector6[Points.Length];
        for (int i = 0; i < forces.Length; i++)
        {
            ReadOnlySpan<Vector256<double>> shape = shapes.AsSpan(Causes * i);
            Vector256<double> acceleration =
                (shape[0] * Moving(ends.Start)) + (shape[1] * Turning(ends.Start)) + (shape[2] * Moving(ends.End)) + (shape[3] * Turning(ends.End));
            forces[i] = Joined(Points[i].Lanes * acceleration / (Points[i].Length > 0 ? Points[i].Length : 1), default);
            if (Points[i].Length == 0)
                span.Forces.Add(new SpanLoad(Points[i].At, Points[i].At, forces[i], forces[i]));
        }
        for (int piece = 0; piece < Edges.Length - 1; piece++)
            span.Cubics.Add(new CubicLoad(Edges[piece], Edges[piece + 1], forces[(piece * Gauss.Count)..((piece + 1) * Gauss.Count)], Leans: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Moving(in Vector6 v) => Vector256.Create(v.Linear.X, v.Linear.Y, v.Linear.Z, v.Angular.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Turning(in Vector6 v) => Vector256.Create(0, v.Angular.Z, v.Angular.Y, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector6 Joined(Vector256<double> moving, Vector256<double> turning) =>
        new(moving[0], moving[1], moving[2], moving[3], turning[2], turning[1]);
}
