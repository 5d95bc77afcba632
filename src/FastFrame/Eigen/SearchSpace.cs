using FastFrame.Sparse;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace FastFrame;

/// <summary>A basis that is orthonormal in K, with B projected on it. Its Ritz values are 1/λ, the largest first.</summary>
internal sealed class SearchSpace(Pencil pencil, Block block, int threads)
{
    /// <summary>A new direction whose squared length is this share of its vectors' is mostly rounding.</summary>
    private const double Dependent = 1e-12;

    /// <summary>Above this share, one pass of Gram-Schmidt leaves only rounding.</summary>
    private const double WellApart = 1e-3;

    private const int MostPasses = 4;

    private double[][] basis = [];
    private double[,] projected = new double[0, 0];
    private double[,] rotation = new double[0, 0];

    public int Size => basis.Length;

    public double[] Values { get; private set; } = [];

    /// <summary>Takes over some vectors, and adds what is new in them. False if nothing is.</summary>
    public bool Extend(double[][] fresh)
    {
        bool apart = false;
        for (int pass = 0; pass < MostPasses && !apart && fresh.Length > 0; pass++)
            (fresh, apart) = Orthonormalize(fresh);
        if (fresh.Length == 0)
            return false;

        int old = Size;
        basis = [.. basis, .. fresh];
        double[,] added = ProductsWith(basis, fresh, pencil.MultiplyB), known = projected;
        projected = new double[Size, Size];
        for (int j = 0; j < Size; j++)
        {
            for (int i = 0; i <= j; i++)
                projected[i, j] = projected[j, i] = j < old ? known[i, j] : added[i, j - old];
        }
        (Values, rotation) = Decompose(projected);
        return true;
    }

    /// <summary>The Ritz vectors of some values.</summary>
    public double[][] Vectors(int[] indices)
    {
        double[][] vectors = block.Take(indices.Length);
        block.Combine(basis, (i, j) => rotation[i, indices[j]], vectors);
        return vectors;
    }

    /// <summary>Keeps only the first Ritz vectors.</summary>
    public void Shrink(int count)
    {
        block.Combine(basis, (i, j) => rotation[i, j], basis[..count]);
        block.Return(basis[count..]);
        (basis, Values, projected, rotation) = (basis[..count], Values[..count], new double[count, count], new double[count, count]);
        for (int i = 0; i < count; i++)
            (projected[i, i], rotation[i, i]) = (Values[i], 1);
    }

    /// <summary>Descending values, and their vectors as columns.</summary>
    private static (double[] Values, double[,] Vectors) Decompose(double[,] symmetric)
    {
        Matrix<double> matrix = CreateMatrix.DenseOfArray(symmetric);
        double scale = matrix.Enumerate().Max(Math.Abs) is > 0 and double largest ? largest : 1;
        if (!double.IsFinite(matrix.Enumerate().Sum() / scale))
            throw new NoSolutionException("The model gives numbers too large or too small to compute with. Check its loads, its masses and the units.");
        Evd<double> parts = (matrix / scale).Evd(Symmetricity.Symmetric);
        int last = matrix.RowCount - 1;
        return ([.. parts.EigenValues.Select(value => scale * value.Real).Reverse()],
            CreateMatrix.Dense(last + 1, last + 1, (i, j) => parts.EigenVectors[i, last - j]).ToArray());
    }

    private (double[][] Kept, bool Apart) Orthonormalize(double[][] fresh)
    {
        double[][] all = [.. basis, .. fresh];
        double[,] products = ProductsWith(all, fresh, pencil.MultiplyK), left = new double[fresh.Length, fresh.Length];
        double[] scales = [.. Enumerable.Range(0, fresh.Length)
            .Select(j => products[Size + j, j] is > 0 and double square && double.IsNormal(square) ? 1 / Math.Sqrt(square) : 0)];
        for (int j = 0; j < fresh.Length; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                double product = products[Size + k, j];
                for (int i = 0; i < Size; i++)
                    product -= products[i, j] * products[i, k];
                left[j, k] = left[k, j] = scales[j] * product * scales[k];
            }
        }

        (double[] squares, double[,] directions) = Decompose(left);
        int count = Math.Min(squares.Count(square => square > Dependent), pencil.Order - Size);
        block.Combine(
            all, (i, k) => i >= Size ? Share(i - Size, k) : -Enumerable.Range(0, fresh.Length).Sum(j => products[i, j] * Share(j, k)), fresh[..count]);
        block.Return(fresh[count..]);
        return (fresh[..count], count == 0 || squares[count - 1] > WellApart);

        double Share(int j, int k) => scales[j] * directions[j, k] / Math.Sqrt(squares[k]);
    }

    private double[,] ProductsWith(double[][] left, double[][] right, Action<double[], double[], int> multiply)
    {
        double[][] images = block.Take(right.Length);
        Workers.For(right.Length, threads, (k, worker) => multiply(right[k], images[k], worker));
        double[,] products = block.Products(left, images);
        block.Return(images);
        return products;
    }
}
