namespace FastFrame.Sparse;

/// <summary>The weights of a separator and of the two sides that it parts.</summary>
internal readonly record struct Cut(int Low, int High, int Separator)
{
    /// <summary>|S| / (|A| |B|), which trades the separator's size against balance. Smaller is better.</summary>
    public double Cost => Low == 0 || High == 0 ? double.PositiveInfinity : Separator / ((double)Low * High);
}
