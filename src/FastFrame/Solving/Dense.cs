namespace FastFrame;

/// <summary>Plain loops over vectors. Vectorised library versions sum in an order that can depend on the address of the array.</summary>
internal static class Dense
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        for (int i = 0; i < sum.Length; i++)
            sum[i] += factor * term[i];
    }
}
