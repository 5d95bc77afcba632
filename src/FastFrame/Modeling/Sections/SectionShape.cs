using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>The shapes that a section can have.</summary>
internal enum ShapeKind
{
    Rectangle,
    Circle,
    Pipe,
    Box,
    I,
    Tee,
}

/// <summary>
/// A shape and its dimensions. Its depth lies along y. A round one has its diameter as <paramref name="H"/>
/// and its wall as <paramref name="Tw"/>; a tee has its flange towards +y.
/// </summary>
internal readonly record struct SectionShape(ShapeKind Kind, double B, double H, double Tw, double Tf)
{
    /// <summary>Whether its depth lies along z instead, as for a member of a plane frame that is bent about its weak axis.</summary>
    public bool IsOnItsSide { get; init; }

    /// <summary>The size across its depth, which for a round shape is the diameter.</summary>
    public double Width => Kind is ShapeKind.Circle or ShapeKind.Pipe ? H : B;

    /// <summary>In the order of the section forces that they resist: A, Asy, Asz, J, Iy, Iz. Inertias are about the centroid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector6 Properties()
    {
        ((double area, double alongY, double alongZ), (double torsion, double aboutY, double aboutZ)) = Upright();
        return IsOnItsSide ? new Vector6(area, alongZ, alongY, torsion, aboutZ, aboutY) : new Vector6(area, alongY, alongZ, torsion, aboutY, aboutZ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SectionShape Towards(in SectionShape other, double share) =>
        this with
        {
            B = B + (share * (other.B - B)),
            H = H + (share * (other.H - H)),
            Tw = Tw + (share * (other.Tw - Tw)),
            Tf = Tf + (share * (other.Tf - Tf)),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Inertia(double width, double depth, double arm = 0) => width * depth * ((depth * depth * (1.0 / 12)) + (arm * arm));

    /// <summary>Saint-Venant's series. Unlike the usual approximation it has no kink where a taper passes through a square.</summary>
    private static double RectangleTorsion(double longSide, double shortSide)
    {
        // The sum of tanh(n π long / 2 short) / n⁵ over odd n, as the sum of 1 / n⁵ less terms that fade quickly.
        const double OddInverseFifths = 1.0045237627951396;
        double q = Math.Exp(-Math.PI * longSide / shortSide), q3 = q * q * q, q5 = q3 * q * q, q7 = q5 * q * q;
        double sum = OddInverseFifths - (2 * ((q / (1 + q)) + (q3 / (243 * (1 + q3))) + (q5 / 3125) + (q7 / 16807)));
        return longSide * shortSide * shortSide * shortSide
            * ((1.0 / 3) - (64 / (Math.PI * Math.PI * Math.PI * Math.PI * Math.PI) * shortSide / longSide * sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector6 Upright()
    {
        (double b, double h, double tw, double tf) = (B, H, Tw, Tf);
        switch (Kind)
        {
            case ShapeKind.Rectangle:
                return new Vector6(b * h, b * h * 5 / 6, b * h * 5 / 6, RectangleTorsion(Math.Max(b, h), Math.Min(b, h)), Inertia(h, b), Inertia(b, h));
            case ShapeKind.Circle or ShapeKind.Pipe:
                double wall = Kind == ShapeKind.Pipe ? tw : h / 2, bore = h - (2 * wall), area = Math.PI * wall * (h - wall);
                double inertia = area * ((h * h) + (bore * bore)) / 16, shear = area * (Kind == ShapeKind.Pipe ? 0.5 : 0.9);
                return new Vector6(area, shear, shear, 2 * inertia, inertia, inertia);
            case ShapeKind.Box:
                double side = h - (2 * tf), enclosed = (b - tw) * (h - tf);
                return new Vector6(
                    2 * ((b * tf) + (side * tw)), 2 * h * tw, 2 * b * tf,
                    2 * tw * tf * enclosed * enclosed / ((tw * (b - tw)) + (tf * (h - tf))),
                    2 * (Inertia(tf, b) + Inertia(side, tw, (b - tw) / 2)),
                    2 * (Inertia(tw, side) + Inertia(b, tf, (h - tf) / 2)));
            default:
                int flanges = Kind == ShapeKind.I ? 2 : 1;
                double web = h - (flanges * tf), plates = (flanges * b * tf) + (web * tw);
                double strong = Kind == ShapeKind.I
                    ? Inertia(tw, web) + (2 * Inertia(b, tf, (h - tf) / 2))
                    : Inertia(tw, web, h / 2 * b * tf / plates) + Inertia(b, tf, h / 2 * web * tw / plates);
                return new Vector6(
                    plates, h * tw, flanges * b * tf * 5 / 6, ((flanges * b * tf * tf * tf) + (web * tw * tw * tw)) / 3,
                    (flanges * Inertia(tf, b)) + Inertia(web, tw), strong);
        }
    }
}
