namespace FastFrame;

/// <summary>The tilts at a member's points in one plane, for each of its inner unknowns and then for its three movements there.</summary>
/// <param name="Moment">The component of the plane's moments and rotations.</param>
/// <param name="Inner">The number of inner unknowns. Each is a bend between held joints, with a stiffness of 1 and coupled to nothing.</param>
/// <param name="Rows">By point. The movements are the shift of the end across the start, and the rotations of both.</param>
internal sealed record TiltPlane(int Moment, int Inner, double[][] Rows)
{
    public const int Movements = 3;

    public int Shear => 6 - Moment;

    public int Width => Inner + Movements;
}

/// <summary>
/// How a kind of member tilts at the Gauss points of a mesh. It all comes from the member's own response to couples at those
/// points, so tapers, shear, releases and springs need nothing here.
/// </summary>
internal sealed class TiltShapes
{
    /// <summary>A flexibility this share of the largest is rounding.</summary>
    private const double Rounding = 1e-15;

    public TiltShapes(Member member, in BasicSystem system, double[] edges, int dimension)
    {
        (Edges, Points) = (edges, Gauss.On(edges));
        (BasicMatrix stiffness, SpanLoads loads, SpanField cantilever) = (system.Stiffness(), new(), new());
        var held = new (Vector6 Start, Vector6 End)[Points.Length];
        var tilts = new Vector3D[Points.Length][];
        for (int j = 0; j < Points.Length; j++)
        {
            var couple = new Vector6[Gauss.Count];
            couple[j % Gauss.Count] = 1 / Points[j].Weight * new Vector6(0, 0, 0, 0, dimension - 2, 1);
            loads.Begin(member, Axes.Global, default);
            loads.Cubics.Add(new CubicLoad(edges[j / Gauss.Count], edges[(j / Gauss.Count) + 1], couple, Leans: true));
            cantilever.Trace(system, loads, default);
            var bent = DeflectedMember.Of(system, Axes.Global, loads, default, default, held[j] = system.FixedEndForces(stiffness, cantilever));
            tilts[j] = Array.ConvertAll(Points, point => bent.TiltAt(point.At));
        }
        Planes = dimension == 2 ? [Plane(5, held, tilts)] : [Plane(5, held, tilts), Plane(4, held, tilts)];
        Inner = Planes.Sum(plane => plane.Inner);
    }

    public double[] Edges { get; }

    public (double At, double Weight)[] Points { get; }

    public TiltPlane[] Planes { get; }

    public int Inner { get; }

    /// <summary>By reciprocity, a joint's movement tilts a point by minus the force with which it holds a unit couple there.</summary>
    private static TiltPlane Plane(int moment, (Vector6 Start, Vector6 End)[] held, Vector3D[][] tilts)
    {
        double[][] flexibility = [.. tilts.Select((row, i) => row.Select((tilt, j) => new Vector6(default, tilt + tilts[j][i])[moment] / 2).ToArray())];
        List<double[]> bends = Roots(flexibility);
        return new TiltPlane(
            moment,
            bends.Count,
            [.. held.Select((ends, i) => (double[])[.. bends.Select(bend => bend[i]), -ends.End[6 - moment], ends.Start[moment], -ends.End[moment]])]);
    }

    /// <summary>The columns of a pivoted Cholesky factor of a semidefinite matrix, which it destroys. It stops where only error is left.</summary>
    private static List<double[]> Roots(double[][] matrix)
    {
        List<double[]> columns = [];
        for (double floor = 0; ;)
        {
            int pivot = Enumerable.Range(0, matrix.Length).MaxBy(i => matrix[i][i]);
            double largest = matrix[pivot][pivot];
            if (largest <= floor || matrix[pivot].Max(Math.Abs) > 2 * largest)
                return columns;
            floor = Math.Max(floor, Rounding * largest);
            double[] column = Array.ConvertAll(matrix[pivot], entry => entry / Math.Sqrt(largest));
            for (int i = 0; i < matrix.Length; i++)
                Dense.AddScaled(matrix[i], -column[i], column);
            matrix[pivot][pivot] = 0;
            columns.Add(column);
        }
    }
}
