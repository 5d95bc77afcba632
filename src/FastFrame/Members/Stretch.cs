using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>How a section changes along a segment, from 0 to 1. Equal laws have equal integrals, whatever the length or the material.</summary>
/// <param name="First">The properties at its start, in the order of <see cref="Section.PropertyNames"/>.</param>
/// <param name="Last">Those at its end.</param>
/// <param name="FromShape">The properties that the shapes give instead.</param>
/// <param name="FirstShape">The shape at its start.</param>
/// <param name="LastShape">The shape at its end.</param>
/// <param name="Powers">The roots of the other properties that follow the profile.</param>
/// <param name="Profile">How dimensions or roots change.</param>
internal sealed record SectionLaw(Vector6 First, Vector6 Last, Direction FromShape, SectionShape FirstShape, SectionShape LastShape, Vector6 Powers, Profile Profile)
{
    private static readonly Powers Linear = new();

    public static SectionLaw Of(Segment segment)
    {
        Section end = segment.End ?? segment.Start;
        return new SectionLaw(
            segment.Start.Properties, end.Properties, segment.FromShape, segment.Start.Shape ?? default, end.Shape ?? default, (segment.Powers ?? Linear).Vector, segment.Profile);
    }

    public bool IsConstant => First == Last && (FromShape == 0 || FirstShape == LastShape);

    // The areas and inertias tell laws apart well enough, and hashing all 30 numbers would take as long as reading them.
    public override int GetHashCode() => HashCode.Combine(First.Linear.X, First.Angular.Z, Last.Linear.X, Last.Angular.Z, First.Angular.Y + Last.Angular.X);
}

/// <summary>A segment's section properties and the integrals of their inverses, at any point or over any part.</summary>
internal sealed class Stretch(SectionLaw law)
{
    /// <summary>Self-weight on a parabolic taper makes a moment of degree 6, and a deflection weights it once more.</summary>
    public const int MostMoments = 8;

    private const int MostAreaSplits = 24;
    private const int MostSteepSplits = 48;

    /// <summary>A polynomial's terms cancel where the compliance crowds at the far end of a part, by up to its growth there.</summary>
    private const double MostGrowth = 1e4;

    private static readonly double[] Ends = [0, 1];

    private readonly Direction present = law.First.Directions & law.Last.Directions;
    private Vector6[]? whole;
    private double[]? edges;
    private double[]? areaEdges;

    public bool IsConstant { get; } = law.IsConstant;

    /// <summary>The points, from 0 to 1, at which a steep taper is cut so that its integrals keep their digits.</summary>
    public double[] Edges => edges ??= IsGentle(law.First, law.Last) ? Ends : Bisect(Ends, MostSteepSplits, (from, to) => IsGentle(PropertiesAt(from), PropertiesAt(to)));

    /// <summary>The edges and more, between which the area is a quartic to within the tolerance of the integrals.</summary>
    public double[] AreaEdges => areaEdges ??= Bisect(Edges, MostAreaSplits, IsAreaQuartic);

    public Vector6 PropertiesAt(double t) => PropertiesAt(t, 1 - t);

    /// <summary>The inverse of each property, and 0 for those that it lacks.</summary>
    public Vector6 InversesAt(double t) => InversesAt(t, 1 - t);

    /// <summary>moments[n] becomes the mean of sⁿ times the inverses over a part, in which s runs from 0 to 1.</summary>
    public void Moments(double from, double to, Span<Vector6> moments)
    {
        if (IsConstant)
        {
            Vector6 inverses = InversesAt(0);
            for (int n = 0; n < moments.Length; n++)
                moments[n] = 1.0 / (n + 1) * inverses;
        }
        else if (from == 0 && to == 1)
        {
            Whole().AsSpan(0, moments.Length).CopyTo(moments);
        }
        else
        {
            Integrate(from, to, moments);
        }
    }

    /// <summary>The moments of the whole stretch, which are integrated once.</summary>
    public Vector6[] Whole()
    {
        if (whole is not null)
            return whole;
        var moments = new Vector6[MostMoments];
        Simpson.Moments(InversesAt, moments);
        return whole = moments;
    }

    /// <summary>The coefficients, lowest first, of the quartic through five areas of a part, in s from 0 to 1.</summary>
    public void AreaPolynomial(double from, double to, Span<double> coefficients)
    {
        Span<double> d = stackalloc double[5];
        for (int i = 0; i < d.Length; i++)
            d[i] = PropertiesAt(from + (i / 4.0 * (to - from))).Linear.X;

        // Newton's forward differences, expanded in powers of 4s.
        for (int order = 1; order < d.Length; order++)
        {
            for (int i = d.Length - 1; i >= order; i--)
                d[i] -= d[i - 1];
        }
        coefficients[0] = d[0];
        coefficients[1] = 4 * (d[1] - (d[2] / 2) + (d[3] / 3) - (d[4] / 4));
        coefficients[2] = 16 * ((d[2] / 2) - (d[3] / 2) + (11 * d[4] / 24));
        coefficients[3] = 64 * ((d[3] / 6) - (d[4] / 4));
        coefficients[4] = 256 * d[4] / 24;
    }

    private static double[] Bisect(double[] given, int mostSplits, Func<double, double, bool> isFine)
    {
        List<double> found = [0];
        for (int i = 1; i < given.Length; i++)
            Split(given[i - 1], given[i], mostSplits);
        return [.. found];

        void Split(double from, double to, int splitsLeft)
        {
            if (splitsLeft == 0 || isFine(from, to))
            {
                found.Add(to);
                return;
            }
            Split(from, (from + to) / 2, splitsLeft - 1);
            Split((from + to) / 2, to, splitsLeft - 1);
        }
    }

    /// <summary>Measuring from the nearer end keeps the digits of a slender tip, so <paramref name="u"/> is 1 - t without its rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector6 PropertiesAt(double t, double u)
    {
        if (IsConstant)
            return law.First;
        double share = law.Profile == Profile.ParabolicStart ? t * t : law.Profile == Profile.ParabolicEnd ? t * (1 + u) : t;
        double rest = law.Profile == Profile.ParabolicStart ? u * (1 + t) : law.Profile == Profile.ParabolicEnd ? u * u : u;
        Vector6 properties = law.FromShape == 0 ? default
            : (share <= 0.5 ? law.FirstShape.Towards(law.LastShape, share) : law.LastShape.Towards(law.FirstShape, rest)).Properties().Only(law.FromShape);
        for (Direction others = present & ~law.FromShape; others != 0; others &= others - 1)
        {
            int c = Components.First(others);
            double first = law.First[c], last = law.Last[c], n = law.Powers[c];
            properties = properties.With(c, n == 1 ? (rest * first) + (share * last) : first * Math.Pow(rest + (share * Math.Pow(last / first, 1 / n)), n));
        }
        return properties;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector6 InversesAt(double t, double u)
    {
        (Vector3D areas, Vector3D inertias) = PropertiesAt(t, u);
        return new Vector6(1 / areas.X, 1 / areas.Y, 1 / areas.Z, 1 / inertias.X, 1 / inertias.Y, 1 / inertias.Z).Only(present);
    }

    private void Integrate(double from, double to, Span<Vector6> moments) =>
        Simpson.Moments(s => InversesAt(from + (s * (to - from)), Math.Max(1 - to, 0) + ((1 - s) * (to - from))), moments);

    private bool IsGentle(in Vector6 first, in Vector6 last)
    {
        for (Direction rest = present; rest != 0; rest &= rest - 1)
        {
            if (first[Components.First(rest)] > MostGrowth * last[Components.First(rest)])
                return false;
        }
        return true;
    }

    private bool IsAreaQuartic(double from, double to)
    {
        Span<double> quartic = stackalloc double[5];
        AreaPolynomial(from, to, quartic);
        foreach (double s in (ReadOnlySpan<double>)[0.1, 0.9])
        {
            double area = PropertiesAt(from + (s * (to - from))).Linear.X;
            if (Math.Abs(Polynomial.At(quartic, s) - area) > Simpson.Tolerance / 10 * Math.Max(area, Math.Max(law.First.Linear.X, law.Last.Linear.X)))
                return false;
        }
        return true;
    }
}
