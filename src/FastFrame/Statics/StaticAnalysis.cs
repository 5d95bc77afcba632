namespace FastFrame;

/// <summary>Linear static analysis.</summary>
public static class StaticAnalysis
{
    /// <summary>Solves every load case of a model, on one factorisation, and adds up its combinations.</summary>
    /// <exception cref="UnstableStructureException">The structure is a mechanism, whether or not a case loads it.</exception>
    /// <exception cref="NoSolutionException">Rounding leaves no answer that can be trusted.</exception>
    /// <exception cref="ModelException">A member's stiffness is beyond the range of a double.</exception>
    /// <exception cref="InsufficientMemoryException">The factor would not fit in memory.</exception>
    public static StaticResults Run(Model model, AnalysisOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new StaticRun(model, new AnalysisRun(options, cancellationToken)).Run();
    }
}
