using FastFrame.Sparse;

namespace FastFrame;

/// <summary>One linear static analysis. Cases go through the solver in batches, so its memory does not grow with their number.</summary>
internal sealed class StaticRun
{
    private const int CasesPerBatch = Tile.MostRightHandSides;
    private const int LeastMembersForThreads = 1000;

    private readonly AnalysisRun run;
    private readonly Model model;
    private readonly Structure structure;
    private readonly CaseResults[] cases;
    private readonly Solution[] solutions = new Solution[CasesPerBatch];
    private readonly Vector6[]?[] workspaces;

    public StaticRun(Model model, AnalysisRun run)
    {
        (this.model, this.run) = (model, run);
        run.Begin(AnalysisPhase.Assemble);
        structure = new Structure(model, run.Threads, run.Cancellation);
        cases = new CaseResults[model.Cases.Length + model.Combinations.Length];
        workspaces = new Vector6[]?[run.Threads];
    }

    public StaticResults Run()
    {
        using (var solver = new StiffnessSolver(structure, model.Cases.Length, run))
        {
            // The solver's trial movement joins the first batch.
            SolveBatch(solver, 0, Math.Min(CasesPerBatch - 1, model.Cases.Length));
            for (int first = CasesPerBatch - 1; first < model.Cases.Length; first += CasesPerBatch)
                SolveBatch(solver, first, Math.Min(CasesPerBatch, model.Cases.Length - first));
        }
        if (!model.Combinations.IsEmpty)
        {
            var combinations = new Combinations(model);
            ForEach(model.Combinations.Length, (k, threads, work) => cases[model.Cases.Length + k] = combinations.Combine(structure, model.Combinations[k].Id, cases, threads, work));
        }

        List<string> warnings = [.. structure.Warnings];
        foreach (CaseResults results in cases)
        {
            if (results.Checks.Judge(results.Id) is string warning)
                warnings.Add(warning);
        }
        run.Finish();
        return new StaticResults(model, [.. cases], [.. warnings], run.Statistics);
    }

    private void SolveBatch(StiffnessSolver solver, int first, int count)
    {
        double done = first / Math.Max(1.0, cases.Length);
        var loads = new CaseLoads[count];
        run.Begin(AnalysisPhase.Assemble, done);
        ForEach(count, (k, threads, work) =>
        {
            loads[k] = new CaseLoads(structure, model.Cases[first + k], threads);
            loads[k].RightHandSide((solutions[k] ??= new Solution(structure.Equations.Count)).Loads, work);
        });

        if (first > 0)
            run.Begin(AnalysisPhase.Solve, done);
        solver.Solve(solutions[..count]);

        run.Begin(AnalysisPhase.Recover, done);
        ForEach(count, (k, _, work) =>
        {
            var movements = new Vector6[structure.NodeCount];
            structure.Equations.Expand(solutions[k].Unknowns, movements);
            loads[k].AddSettlements(movements);
            cases[first + k] = new Recovery(structure, loads[k], movements, work).Run(solutions[k].Error);
        });
    }

    /// <summary>Calls <paramref name="body"/>(index, its share of the threads, work space) for several cases at once.</summary>
    private void ForEach(int count, Action<int, int, Vector6[]> body)
    {
        int threads = model.Members.Length < LeastMembersForThreads ? 1 : run.Threads;
        Workers.For(count, threads, (k, worker) =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            body(k, Math.Max(1, threads / count), workspaces[worker] ??= new Vector6[structure.NodeCount]);
        });
    }
}
