using System.Runtime.CompilerServices;

namespace FastFrame.Sparse;

/// <summary>Subtracts a finished panel's contribution from a later panel, scattering it a vector at a time.</summary>
internal static unsafe class PanelUpdating<T, TVector, TSimd>
    where T : unmanaged
    where TVector : unmanaged
    where TSimd : struct, ISimd<T, TVector>
{
    /// <inheritdoc cref="Kernel{T}.Update"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Update(PanelView<T> source, int first, int count, PanelView<T> target, ReadOnlySpan<int> targetRowOf, KernelScratch<T> scratch)
    {
        int depth = source.Width, height = source.Height;
        T* packed = scratch.Packed, product = scratch.Product;
        fixed (T* from = source.Entries, to = target.Entries)
        fixed (int* rows = source.Rows, rowOf = targetRowOf)
        {
            for (int j = 0; j < count; j += Tile.Strip)
                StripPacking.Pack(from, depth, first + j, Math.Min(Tile.Strip, count - j), depth, packed + (j * depth));

            var place = new Placement(to, target.Width, target.Rows[0], rows, rowOf, scratch.Ones);
            for (int top = first & -Tile.Rows<T>(); top < height;)
            {
                var block = new RowBlock<T, TVector>(from, depth, top, height);
                int end = Math.Min(top + block.Rows, height), columns = Math.Min(count, end - first);
                for (int j = 0; j < columns; j += Tile.Strip)
                {
                    if (j < depth)
                        block.PrefetchNext(depth, j);
                    TileProduct<T, TVector, TSimd>.Multiply(block.Vectors, block.Start, block.Step, packed + (j * depth), depth, product + (j * block.Rows));
                }
                place.Subtract(product - top, block.Rows, Math.Max(top, first), end, first, columns);
                top = end;
            }
        }
    }

    /// <summary>Where a source's rows and columns lie in the target.</summary>
    internal readonly struct Placement(T* target, int width, int firstColumn, int* rows, int* rowOf, T* ones)
    {
        /// <summary>Subtracts product[i + j stride] for source rows i from top to end, and columns j that are the source rows first + j.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Subtract(T* product, nint stride, int top, int end, int first, int columns)
        {
            int lanes = RowBlock<T, TVector>.Lanes;
            int* firstOfColumns = rows + first, endOfColumns = firstOfColumns + columns;
            for (int i = top, run; i < end; i += run)
            {
                // A run is as many rows as stay adjacent, within one vector of the target.
                int row = rowOf[rows[i]], lane = row & (lanes - 1);
                run = Math.Min(lanes - lane, end - i);
                if (rowOf[rows[i + run - 1]] != row + run - 1)
                {
                    for (run = 1; rowOf[rows[i + run]] == row + run;)
                        run++;
                }

                TVector mask = TSimd.And(*(TVector*)(ones - lane), *(TVector*)(ones + Tile.Rows<T>() - lane - run));
                T* from = product + i - lane, to = target + Tile.Offset<T>(row - lane, width) - ((nint)firstColumn * Tile.Rows<T>());
                for (int* column = firstOfColumns; column < endOfColumns; column++, from += stride)
                {
                    var entries = (TVector*)(to + ((nint)(*column) * Tile.Rows<T>()));
                    *entries = TSimd.Subtract(*entries, TSimd.And(*(TVector*)from, mask));
                }
            }
        }
    }
}
