using System.Runtime.CompilerServices;

namespace FastFrame;

/// <summary>
/// Adaptive Simpson integration of six positive functions times powers of the variable. The step is halved until two
/// estimates agree, with Richardson's extrapolation of the Simpson sums, which needs a tenth of the points. An interval
/// that does not settle is split.
/// </summary>
internal static class Simpson
{
    public const double Tolerance = 1e-10;

    private const int MostHalvings = 6;
    private const int LeastHalvings = 3;
    private const int MostSplits = 50;

    /// <summary>moments[n] becomes the integral of tⁿ f(t) from 0 to 1.</summary>
    public static void Moments(Func<double, Vector6> f, Span<Vector6> moments)
    {
        moments.Clear();
        Add(f, 0, 1, moments, MostSplits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Func<double, Vector6> f, double from, double to, Span<Vector6> moments, int splitsLeft)
    {
        int count = moments.Length;
        double length = to - from;

        // Row 0 is the trapezoid sum, row 1 Simpson's, and each further row extrapolates the one before.
        Span<Vector6> points = stackalloc Vector6[count], table = stackalloc Vector6[(MostHalvings + 1) * count];
        Sample(from, 0.5 * f(from), points);
        Sample(to, 0.5 * f(to), points);
        for (int level = 0; level <= MostHalvings; level++)
        {
            double step = length / (1 << level);
            for (int i = 1; i < 1 << level; i += 2)
                Sample(from + (i * step), f(from + (i * step)), points);

            bool settled = level >= LeastHalvings;
            for (int n = 0; n < count; n++)
            {
                Vector6 estimate = step * points[n], previous = default;
                for (int row = 0; row < level; row++)
                {
                    (previous, table[(row * count) + n]) = (table[(row * count) + n], estimate);
                    estimate += 1.0 / ((4 << (2 * row)) - 1) * (estimate - previous);
                }
                table[(level * count) + n] = estimate;
                settled = settled && IsWithin(estimate - previous, Tolerance * table[level * count]);
            }
            if (!settled && (level < MostHalvings || (splitsLeft > 0 && table[0].IsFinite)))
                continue;
            for (int n = 0; n < count; n++)
                moments[n] += table[(level * count) + n];
            return;
        }
        Add(f, from, from + (length / 2), moments, splitsLeft - 1);
        Add(f, from + (length / 2), to, moments, splitsLeft - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sample(double t, Vector6 value, Span<Vector6> sums)
    {
        foreach (ref Vector6 sum in sums)
        {
            sum += value;
            value = t * value;
        }
    }

    private static bool IsWithin(in Vector6 change, in Vector6 limit)
    {
        for (int c = 0; c < Vector6.Count; c++)
        {
            if (Math.Abs(change[c]) > limit[c])
                return false;
        }
        return true;
    }
}
