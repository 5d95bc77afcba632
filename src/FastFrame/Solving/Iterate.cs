using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>One right-hand side on its way through conjugate gradients, with the factor as the preconditioner.</summary>
/// <param name="loads">The right-hand side; null for none.</param>
/// <param name="start">The first guess; null for zero.</param>
internal sealed class Iterate(double[]? loads, double[]? start)
{
    private double[]? residual;
    private double[]? direction;
    private double lastProjection;
    private double sizeAtRestart;
    private double travelled;

    public double[] Solution { get; } = start ?? new double[loads!.Length];

    /// <summary>The norm of the solution.</summary>
    public double Size { get; private set; }

    /// <summary>The norm of the last step, over that of the solution.</summary>
    public double Change { get; private set; } = 1;

    /// <summary>The norm of the residual, over that of the solution. A backward stable solve leaves a few roundings.</summary>
    public double BackwardError { get; private set; } = 1;

    public int Steps { get; private set; }

    /// <summary>No step can improve it any more.</summary>
    public bool IsStuck { get; private set; }

    /// <summary>Writes the residual, for the factor to solve.</summary>
    public void Prepare(StiffnessOperator stiffness, Span<double> column, int worker)
    {
        if (Steps == 0 && start is null)
        {
            loads.CopyTo(column);
            return;
        }

        // An updated residual carries the rounding of the steps behind it, so it is computed anew once those dwarf the solution.
        if (Steps <= 1 || (travelled > 1e7 * Size && Size < sizeAtRestart))
        {
            residual ??= GC.AllocateUninitializedArray<double>(Solution.Length);
            stiffness.Multiply(Solution, residual, worker);
            for (int i = 0; i < residual.Length; i++)
                residual[i] = (loads is null ? 0 : loads[i]) - residual[i];
            (lastProjection, travelled, sizeAtRestart) = (0, 0, Size);
        }
        residual.CopyTo(column);
    }

    /// <summary>Takes a step, given the factor's solution for the residual. The column is used up.</summary>
    public void Advance(StiffnessOperator stiffness, Span<double> column, int worker)
    {
        if (Steps++ == 0)
        {
            AddScaled(Solution, 1, column);
            Size = stiffness.MovementNorm(Solution);
            IsStuck = !double.IsNormal(Size);
            Change = Size == 0 ? 0 : 1;
            return;
        }

        double projection = Dot(residual, column);
        direction ??= new double[Solution.Length];
        if (lastProjection != 0)
            AddScaled(column, projection / lastProjection, direction);
        column.CopyTo(direction);
        stiffness.Multiply(direction, column, worker);
        double length = projection / Dot(direction, column);
        if (!(length > 0 && double.IsFinite(length)))
        {
            IsStuck = true;
            if (projection == 0)
                Change = BackwardError = 0;
            return;
        }

        AddScaled(Solution, length, direction);
        AddScaled(residual, -length, column);
        double step = length * stiffness.MovementNorm(direction);
        Size = stiffness.MovementNorm(Solution);
        (Change, BackwardError) = (step / Size, stiffness.ForceNorm(residual) / Size);
        travelled += step;
        lastProjection = projection;
    }

    // Plain loops: library versions sum in an order that can depend on the address of the array.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        for (int i = 0; i < sum.Length; i++)
            sum[i] += factor * term[i];
    }
}
