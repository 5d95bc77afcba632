using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastFrame.Sparse;

/// <summary>A factor in one precision, with the permutation and scales that lead to it and back.</summary>
internal sealed class PanelFactor<T> : CholeskyFactor
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly PanelStore<T> store;
    private readonly PanelSchedule schedule;
    private readonly VectorWidth width;
    private readonly double[] scales;

    private PanelFactor(SymbolicFactor symbolic, double[] scales, CholeskyOptions options)
        : base(symbolic)
    {
        this.scales = scales;
        width = options.ChosenWidth;
        schedule = new PanelSchedule(symbolic.Layout, Workers.Count(options.Threads));
        store = new PanelStore<T>(symbolic.Layout);
    }

    public static PanelFactor<T> Compute(SymbolicFactor symbolic, SymmetricMatrix matrix, CholeskyOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        var scaled = new ScaledMatrix(matrix, symbolic.Layout);
        var factor = new PanelFactor<T>(symbolic, scaled.Scales, options);
        try
        {
            factor.HeldEquations = new Factorization<T>(scaled, factor.store, options, cancellation).Run(factor.schedule, progress);
            return factor;
        }
        catch
        {
            factor.Dispose();
            throw;
        }
    }

    private protected override void SolveBatch(Span<double> columns, CancellationToken cancellation)
    {
        int order = scales.Length, count = columns.Length / order;
        Substitution<T> kernel = Kernel<T>.SubstitutionFor(width, count);
        int length = checked(Tile.RoundUp(count, kernel.Lanes) * order);
        T[] unknowns = ArrayPool<T>.Shared.Rent(length);
        bool leased = false;
        try
        {
            store.Buffer.DangerousAddRef(ref leased);
            Span<double> sizes = stackalloc double[count];
            Array.Clear(unknowns, 0, length);
            for (int k = 0; k < count; k++)
                sizes[k] = Permute(columns.Slice(k * order, order), unknowns.AsSpan(Start(k)), kernel.Lanes);
            new TriangularSolve<T>(store, kernel, unknowns.AsMemory(0, length), cancellation).Run(schedule);
            for (int k = 0; k < count; k++)
                Restore(unknowns.AsSpan(Start(k)), kernel.Lanes, sizes[k], columns.Slice(k * order, order));
        }
        finally
        {
            ArrayPool<T>.Shared.Return(unknowns);
            if (leased)
                store.Buffer.DangerousRelease();
        }

        int Start(int k) => (k / kernel.Lanes * kernel.Lanes * order) + (k % kernel.Lanes);
    }

    private protected override void Free() => store.Dispose();

    /// <summary>Brings a right-hand side into one lane. For a float it is divided by a power of two near its size, which is returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Permute(ReadOnlySpan<double> column, Span<T> lane, int lanes)
    {
        int[] equations = store.Layout.EquationOf;
        double largest = 0;
        for (int i = 0; i < equations.Length && typeof(T) == typeof(float); i++)
            largest = double.MaxNative(largest, Math.Abs(column[equations[i]] * scales[i]));
        double size = double.IsNormal(largest) ? Math.ScaleB(1, Math.ILogB(largest)) : 1, inverse = 1 / size;
        for (int i = 0; i < equations.Length; i++)
            lane[i * lanes] = T.CreateTruncating(column[equations[i]] * scales[i] * inverse);
        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restore(ReadOnlySpan<T> lane, int lanes, double size, Span<double> column)
    {
        int[] equations = store.Layout.EquationOf;
        for (int i = 0; i < equations.Length; i++)
            column[equations[i]] = double.CreateTruncating(lane[i * lanes]) * size * scales[i];
    }
}
