using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Which code factorises the stiffness matrix.</summary>
public enum SolverKind
{
    /// <summary>FastFrame's own parallel supernodal Cholesky.</summary>
    FastFrame,

    /// <summary>CSparse.NET's Cholesky: far slower on large models, and an independent second opinion.</summary>
    CSparse,
}

/// <summary>How an analysis runs.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The most threads to use; null for one per processor. Results do not depend on it.</summary>
    public int? Threads
    {
        get => Cholesky.Threads;
        init => Cholesky = Cholesky with { Threads = value };
    }

    /// <summary>The vectors that the kernels use.</summary>
    public VectorWidth VectorWidth
    {
        get => Cholesky.VectorWidth;
        init => Cholesky = Cholesky with { VectorWidth = value };
    }

    /// <summary>Which code factorises the stiffness matrix.</summary>
    public SolverKind Solver { get; init; }

    /// <summary>Receives progress, from any of the working threads.</summary>
    public IProgress<AnalysisProgress>? Progress { get; init; }

    internal CholeskyOptions Cholesky { get; private init; } = new();
}
