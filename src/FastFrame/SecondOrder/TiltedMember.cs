using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>
/// A member's geometric stiffness, whose energy is ½ ∫ N tilt² dx, on the movements of its ends and its inner unknowns.
/// Movements and forces at the ends are in member axes, the forces as section forces.
/// </summary>
/// <param name="shapes">How it tilts.</param>
/// <param name="forces">The axial force at each point.</param>
/// <param name="initial">For each plane and point, the tilt to first order.</param>
internal sealed class TiltedMember(TiltShapes shapes, double[] forces, double[] initial)
{
    // For each plane, a square of its width: the Cholesky columns of its inner unknowns, and what is left for its movements.
    private double[][] condensed = [];

    public TiltShapes Shapes => shapes;

    public double[] Forces => forces;

    /// <summary>The least multiple of its force that equals its shear stiffness somewhere. It then kinks there, in waves too short for any mesh.</summary>
    public double ShearLimit { get; init; } = double.PositiveInfinity;

    /// <summary>Where its inner unknowns start among those of all members.</summary>
    public int Offset { get; set; }

    /// <summary>The tilt at each plane's points.</summary>
    public double[] Tilts(in (Vector6 Start, Vector6 End) ends, ReadOnlySpan<double> inner, bool fromFirstOrder)
    {
        double[] tilts = fromFirstOrder ? [.. initial] : new double[initial.Length];
        for (int p = 0, at = Offset; p < shapes.Planes.Length; at += shapes.Planes[p++].Inner)
        {
            TiltPlane plane = shapes.Planes[p];
            Three e = Of(plane, ends);
            ReadOnlySpan<double> x = [.. inner.Slice(at, plane.Inner), .. e];
            for (int i = 0; i < forces.Length; i++)
                tilts[(p * forces.Length) + i] += Dense.Dot(plane.Rows[i], x);
        }
        return tilts;
    }

    /// <summary>Sets its inner forces and returns those at its ends, for given movements or for the first-order state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector6 Start, Vector6 End) Multiply(in (Vector6 Start, Vector6 End) ends, ReadOnlySpan<double> inner, Span<double> innerForces, bool firstOrder)
    {
        (Vector6 Start, Vector6 End) sections = default;
        int width = shapes.Inner + TiltPlane.Movements;
        Span<double> space = stackalloc double[2 * width];
        for (int p = 0, at = Offset; p < shapes.Planes.Length; at += shapes.Planes[p++].Inner)
        {
            TiltPlane plane = shapes.Planes[p];
            Span<double> x = space[..plane.Width], sum = space.Slice(width, plane.Width);
            sum.Clear();
            if (!firstOrder)
                inner.Slice(at, plane.Inner).CopyTo(x);
            Three e = Of(plane, ends);
            e[..].CopyTo(x[plane.Inner..]);
            for (int i = 0; i < forces.Length; i++)
            {
                Dense.AddScaled(
                    sum, forces[i] * shapes.Points[i].Weight * (firstOrder ? initial[(p * forces.Length) + i] : Dense.Dot(plane.Rows[i], x)), plane.Rows[i]);
            }

            sum[..plane.Inner].CopyTo(innerForces[at..]);
            Put(plane, sum[plane.Inner..], ref sections);
        }
        return sections;
    }

    /// <summary>Eliminates the inner unknowns under a multiple of its force. False if it then buckles between held joints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryCondense(double factor)
    {
        condensed = new double[shapes.Planes.Length][];
        for (int p = 0; p < condensed.Length; p++)
        {
            (TiltPlane plane, int width) = (shapes.Planes[p], shapes.Planes[p].Width);
            double[] matrix = condensed[p] = new double[width * width];
            for (int j = 0; j < width; j++)
            {
                // Column j, from its diagonal down.
                Span<double> column = matrix.AsSpan((j * width) + j, width - j);
                for (int i = 0; i < forces.Length; i++)
                    Dense.AddScaled(column, factor * forces[i] * shapes.Points[i].Weight * plane.Rows[i][j], plane.Rows[i].AsSpan(j));
                for (int k = 0; k < Math.Min(j, plane.Inner); k++)
                    Dense.AddScaled(column, -matrix[(k * width) + j], matrix.AsSpan((k * width) + j));
                if (j >= plane.Inner)
                    continue;
                if (!(++column[0] > 0))
                    return false;
                Dense.Scale(column, 1 / Math.Sqrt(column[0]));
            }
        }
        return true;
    }

    /// <summary>The forces of the condensed matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector6 Start, Vector6 End) Condensed(in (Vector6 Start, Vector6 End) ends)
    {
        (Vector6 Start, Vector6 End) sections = default;
        for (int p = 0; p < condensed.Length; p++)
        {
            (TiltPlane plane, int width, Three e) = (shapes.Planes[p], shapes.Planes[p].Width, Of(shapes.Planes[p], ends));
            ReadOnlySpan<double> a = condensed[p].AsSpan(plane.Inner * (width + 1)), b = a[(width + 1)..];
            Put(plane, [(a[0] * e[0]) + (a[1] * e[1]) + (a[2] * e[2]), (a[1] * e[0]) + (b[0] * e[1]) + (b[1] * e[2]),
                (a[2] * e[0]) + (b[1] * e[1]) + (b[width + 1] * e[2])], ref sections);
        }
        return sections;
    }

    /// <summary>The forward half of a solve: works on its inner loads in place, and returns what they add to the loads on its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector6 Start, Vector6 End) Forward(Span<double> inner)
    {
        (Vector6 Start, Vector6 End) sections = default;
        for (int p = 0, at = Offset; p < condensed.Length; at += shapes.Planes[p++].Inner)
        {
            (TiltPlane plane, Three passed) = (shapes.Planes[p], default);
            Span<double> y = inner.Slice(at, plane.Inner);
            for (int j = 0; j < y.Length; j++)
            {
                ReadOnlySpan<double> column = condensed[p].AsSpan(j * plane.Width, plane.Width);
                Dense.AddScaled(y[(j + 1)..], -(y[j] /= column[j]), column[(j + 1)..]);
                Dense.AddScaled(passed, -y[j], column[y.Length..]);
            }
            Put(plane, passed, ref sections);
        }
        return sections;
    }

    /// <summary>The backward half, once the movements of its ends are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(in (Vector6 Start, Vector6 End) ends, Span<double> inner)
    {
        for (int p = 0, at = Offset; p < condensed.Length; at += shapes.Planes[p++].Inner)
        {
            (TiltPlane plane, Three e) = (shapes.Planes[p], Of(shapes.Planes[p], ends));
            Span<double> y = inner.Slice(at, plane.Inner);
            for (int j = y.Length - 1; j >= 0; j--)
            {
                ReadOnlySpan<double> column = condensed[p].AsSpan(j * plane.Width, plane.Width);
                y[j] = (y[j] - Dense.Dot(y[(j + 1)..], column[(j + 1)..]) - Dense.Dot(e, column[y.Length..])) / column[j];
            }
        }
    }

    /// <summary>The tilts that movements of the ends alone cause.</summary>
    public static double[] TiltsOf(TiltShapes shapes, (Vector6 Start, Vector6 End) ends)
    {
        var tilts = new double[shapes.Planes.Length * shapes.Points.Length];
        for (int i = 0; i < tilts.Length; i++)
        {
            TiltPlane plane = shapes.Planes[i / shapes.Points.Length];
            Three e = Of(plane, ends);
            tilts[i] = Dense.Dot(e, plane.Rows[i % shapes.Points.Length].AsSpan(plane.Inner));
        }
        return tilts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Three Of(TiltPlane plane, in (Vector6 Start, Vector6 End) ends)
    {
        Three movements = default;
        (movements[0], movements[1], movements[2]) = (ends.End[plane.Shear] - ends.Start[plane.Shear], ends.Start[plane.Moment], ends.End[plane.Moment]);
        return movements;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(TiltPlane plane, ReadOnlySpan<double> forces, ref (Vector6 Start, Vector6 End) sections) =>
        sections = (sections.Start.With(plane.Shear, forces[0]).With(plane.Moment, -forces[1]),
            sections.End.With(plane.Shear, forces[0]).With(plane.Moment, forces[2]));

    [InlineArray(TiltPlane.Movements)]
    private struct Three
    {
        private double first;
    }
}
