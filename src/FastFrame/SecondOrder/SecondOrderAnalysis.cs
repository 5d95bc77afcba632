namespace FastFrame;

/// <summary>Static analysis with equilibrium on the moved structure: P-Δ and P-δ, in compression and in tension.</summary>
public static class SecondOrderAnalysis
{
    /// <summary>Iterates each load case and each combination by itself. One element for each member is enough.</summary>
    /// <exception cref="BucklingException">A case is beyond buckling, of the frame or of one member.</exception>
    /// <exception cref="NoSolutionException">The structure is a mechanism, or a case does not converge.</exception>
    /// <exception cref="ModelException">Constraints contradict each other, or a member has too many changes of section or of the sign of its axial force.</exception>
    /// <exception cref="InsufficientMemoryException">The factor would not fit in memory.</exception>
    public static StaticResults Run(Model model, AnalysisOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var run = new AnalysisRun(options, cancellationToken) { AddsMatrices = true };
        Structure structure = run.Prepare(model);
        StaticResults linear = new StaticRun(structure, run).Run();
        var prestress = new Prestress(structure);
        SolvedCase[] cases = [.. linear.Cases.Cast<SolvedCase>().Select(first => Settle(structure, prestress, first, run))];
        string?[] doubts =
        [
            .. structure.Warnings,
            linear.Redundancy?.AsWarning(),
            .. cases.Select(results => results.Checks.Judge(results.Id)),
            .. SecondOrderLimits.Warnings(structure, cases),
        ];
        run.Finish();
        return new StaticResults(model, [.. cases], doubts.OfType<string>(), run.Statistics) { Redundancy = linear.Redundancy, IsSecondOrder = true };
    }

    /// <summary>Starts from the bars that are slack to first order. If that state buckles, it starts once more with all of them taut.</summary>
    private static SolvedCase Settle(Structure structure, Prestress prestress, SolvedCase first, AnalysisRun run)
    {
        if (!structure.Model.HasOneWayBars)
            return new SecondOrderCase(structure, prestress, first, run).Run();
        var search = new SlackSearch(structure, SlackSearch.BarsOf(structure), first, run);
        List<int[]> tried = [];
        NoSolutionException? failure = null;
        for (int[] slack = first.State.Slack; tried.Count < SlackSearch.MostSteps && !tried.Exists(known => known.AsSpan().SequenceEqual(slack));)
        {
            tried.Add(slack);
            try
            {
                SolvedCase found = new SecondOrderCase(
                    structure.Slackened(slack, _ => 0, run.Cancellation), prestress, tried.Count == 1 ? first : search.SolveWith(slack), run)
                    .Run();
                if (search.Better(found) is not int[] better)
                    return found;
                slack = better;
            }
            catch (NoSolutionException cause)
            {
                (failure, slack) = (failure ?? cause, []);
            }
        }
        throw failure
            ?? new NoSolutionException(
                $"The one-way bars do not settle in load case \"{first.Id}\" to second order: they keep switching between taut and slack.");
    }
}
