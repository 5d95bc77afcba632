using FastFrame.Sparse;

namespace FastFrame;

/// <summary>Linear static analysis.</summary>
public static class StaticAnalysis
{
    // With the solver's trial movement, the first batch fills one pass over the factor.
    private const int CasesPerBatch = Tile.MostRightHandSides;
    private const int LeastMembersForThreads = 1000;

    /// <summary>Solves every load case of a model, on one factorisation.</summary>
    /// <exception cref="UnstableStructureException">The structure is a mechanism, whether or not a case loads it.</exception>
    /// <exception cref="NoSolutionException">Rounding leaves no answer that can be trusted.</exception>
    /// <exception cref="ModelException">A member's stiffness is beyond the range of a double.</exception>
    /// <exception cref="InsufficientMemoryException">The factor would not fit in memory.</exception>
    public static StaticResults Run(Model model, AnalysisOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var run = new AnalysisRun(options, cancellationToken);
        run.Begin(AnalysisPhase.Assemble);
        var structure = new Structure(model, run.Threads);
        var cases = new CaseResults[model.Cases.Length];
        var warnings = new string?[cases.Length];
        var solutions = new Solution[CasesPerBatch];
        var workspaces = new Vector6[]?[run.Threads];

        using (var solver = new StiffnessSolver(structure, cases.Length, run))
        {
            int first = 0;
            do
            {
                var loads = new CaseLoads[Math.Min(first == 0 ? CasesPerBatch - 1 : CasesPerBatch, cases.Length - first)];
                Begin(AnalysisPhase.Assemble);
                ForEach(loads.Length, (k, forces) =>
                {
                    loads[k] = new CaseLoads(structure, model.Cases[first + k]);
                    loads[k].RightHandSide((solutions[k] ??= new Solution(structure.Equations.Count)).Loads, forces);
                });
                if (first > 0)
                    Begin(AnalysisPhase.Solve);
                solver.Solve(solutions[..loads.Length]);
                Begin(AnalysisPhase.Recover);
                ForEach(loads.Length, (k, forces) => (cases[first + k], warnings[first + k]) = Recovery.Run(structure, loads[k], solutions[k], forces));
                first += loads.Length;
            }
            while (first < cases.Length);

            void Begin(AnalysisPhase phase) => run.Begin(phase, first / Math.Max(1.0, cases.Length));
        }
        run.Finish();
        return new StaticResults(model, [.. cases], [.. structure.Warnings, .. warnings.OfType<string>()], run.Statistics);

        void ForEach(int count, Action<int, Vector6[]> body) =>
            Workers.For(count, model.Members.Length < LeastMembersForThreads ? 1 : run.Threads, (k, worker) =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                body(k, workspaces[worker] ??= new Vector6[structure.NodeCount]);
            });
    }
}
