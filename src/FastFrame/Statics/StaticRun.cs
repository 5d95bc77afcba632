using FastFrame.Sparse;

namespace FastFrame;

/// <summary>One first-order static analysis. Cases go through the solver in batches, so its memory does not grow with their number.</summary>
internal sealed class StaticRun(Structure structure, AnalysisRun run)
{
    private readonly Model model = structure.Model;
    private readonly SolvedCase[] cases = new SolvedCase[structure.Model.Cases.Length + structure.Model.Combinations.Length];

    public StaticResults Run()
    {
        ThrowUnlessResultsFit();
        SelfStress? redundancy;
        using (var solver = new StaticSolver(structure, model.Cases.Length, run))
        {
            // The solver's trial movement joins the first batch.
            SolveBatch(solver, 0, Math.Min(StaticSolver.CasesPerBatch - 1, model.Cases.Length));
            for (int first = StaticSolver.CasesPerBatch - 1; first < model.Cases.Length; first += StaticSolver.CasesPerBatch)
                SolveBatch(solver, first, Math.Min(StaticSolver.CasesPerBatch, model.Cases.Length - first));
            if (!model.Combinations.IsEmpty)
            {
                var sums = new CaseSums(model);
                solver.ForEach(model.Combinations.Length, (k, threads, work) =>
                    cases[model.Cases.Length + k] = Combine(solver, model.Combinations[k].Id, sums, threads, work));
                for (int k = model.Cases.Length; k < cases.Length; k++)
                    cases[k] = solver.Polished(cases[k]);
            }
            redundancy = SelfStress.Any(structure, solver.Constraints);
        }

        int[] oneWay = model.HasOneWayBars ? SlackSearch.BarsOf(structure) : [];
        List<string> warnings = redundancy is null ? [.. structure.Warnings] : [.. structure.Warnings, redundancy.AsWarning()];
        for (int k = 0; k < cases.Length; k++)
        {
            if (oneWay.Length > 0)
                cases[k] = new SlackSearch(structure, oneWay, cases[k], run).Run();
            if (cases[k].Checks.Judge(cases[k].Id) is string warning)
                warnings.Add(warning);
        }
        run.Finish();
        return new StaticResults(model, [.. cases], warnings, run.Statistics) { Redundancy = redundancy };
    }

    /// <summary>Each case keeps a vector for each node. Small results are not worth asking the system about.</summary>
    private void ThrowUnlessResultsFit()
    {
        double gigabytes = 1e-9 * sizeof(double) * Vector6.Count * structure.NodeCount * cases.Length;
        if (gigabytes > 0.25 && 1e-9 * FreeMemory.Bytes() is double free && gigabytes > free)
        {
            throw new InsufficientMemoryException(
                $"The results of {cases.Length} cases need {Validation.Text(gigabytes)} GB of memory, but {Validation.Text(free)} GB is free.");
        }
    }

    /// <summary>A combination's movements are a sum, and it is checked against its own loads as any case is.</summary>
    private SolvedCase Combine(StaticSolver solver, string id, CaseSums sums, int threads, Vector6[] work)
    {
        var movements = new Vector6[structure.NodeCount];
        double error = 0, scale = 0;
        foreach ((int k, double factor) in sums.FactorsOf(id))
        {
            Dense.AddScaled(movements, factor, cases[k].Movements);
            (error, scale) = (Math.Max(error, cases[k].Checks.SolutionError), Math.Max(scale, Math.Abs(factor) * cases[k].Checks.ForceScale));
        }
        var loads = new CaseLoads(structure, id, [.. sums.FactorsOf(id).Select(term => (model.Cases[term.Key], term.Value))], threads);
        return solver.Recover(loads, new Movements(movements), work, error, scale);
    }

    private void SolveBatch(StaticSolver solver, int first, int count) =>
        solver.Solve(count, (k, threads) => new CaseLoads(structure, model.Cases[first + k], threads), first / Math.Max(1.0, cases.Length))
            .CopyTo(cases, first);
}
