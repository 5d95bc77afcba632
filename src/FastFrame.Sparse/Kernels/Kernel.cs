using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastFrame.Sparse;

/// <summary>The dense operations on panels, for one precision and one vector width.</summary>
internal abstract class Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public static Kernel<T> For(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new Vectorised<Vector512<T>, Simd512<T>>(),
        VectorWidth.Bits256 => new Vectorised<Vector256<T>, Simd256<T>>(),
        _ => new Vectorised<Vector128<T>, Simd128<T>>(),
    };

    /// <summary>The narrowest substitution, up to a width, that takes the right-hand sides in one vector.</summary>
    public static Substitution<T> SubstitutionFor(VectorWidth width, int rightHandSides) =>
        Math.Min((int)width, rightHandSides * Unsafe.SizeOf<T>() * 8) switch
        {
            > 256 => new Substitution<T, Vector512<T>, Simd512<T>>(),
            > 128 => new Substitution<T, Vector256<T>, Simd256<T>>(),
            _ => new Substitution<T, Vector128<T>, Simd128<T>>(),
        };

    /// <summary>
    /// Subtracts source[first.., :] source[first..first + count, :]ᵀ from the target's lower triangle and the rows below it.
    /// <paramref name="targetRowOf"/> gives the place of each of those rows in the target.
    /// </summary>
    public abstract void Update(PanelView<T> source, int first, int count, PanelView<T> target, ReadOnlySpan<int> targetRowOf, KernelScratch<T> scratch);

    /// <summary>
    /// Turns a fully updated panel into columns of L; what lies above the diagonal is ignored and spoilt.
    /// Returns -1, or the panel's column whose pivot failed, and then the panel is of no use.
    /// </summary>
    public abstract int Factor(PanelView<T> panel, PivotRule rule, KernelScratch<T> scratch);

    private sealed class Vectorised<TVector, TSimd> : Kernel<T>
        where TVector : unmanaged
        where TSimd : struct, ISimd<T, TVector>
    {
        public override void Update(PanelView<T> source, int first, int count, PanelView<T> target, ReadOnlySpan<int> targetRowOf, KernelScratch<T> scratch) =>
            PanelUpdating<T, TVector, TSimd>.Update(source, first, count, target, targetRowOf, scratch);

        public override int Factor(PanelView<T> panel, PivotRule rule, KernelScratch<T> scratch) =>
            PanelCholesky<T, TVector, TSimd>.Factor(panel, rule, scratch);
    }
}
