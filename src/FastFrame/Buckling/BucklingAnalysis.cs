using System.Collections.Immutable;

namespace FastFrame;

/// <summary>The buckling modes of one load case or combination.</summary>
/// <param name="Id">The case's name.</param>
/// <param name="Modes">The lowest factor first. Empty if no multiple of the case buckles the structure.</param>
public sealed record CaseBuckling(string Id, ImmutableArray<BucklingMode> Modes);

/// <summary>The results of a buckling analysis.</summary>
public sealed class BucklingResults : AnalysisResults
{
    internal BucklingResults(Model model, IEnumerable<CaseBuckling> cases, IEnumerable<string> warnings, AnalysisStatistics statistics)
        : base(model, warnings, statistics) => Cases = [.. cases];

    /// <summary>The load cases and then the combinations, in the model's order.</summary>
    public ImmutableArray<CaseBuckling> Cases { get; }

    /// <summary>The case or combination with an id.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public CaseBuckling this[string id] => Names.Find(Cases, results => results.Id, "load case", id);
}

/// <summary>Elastic flexural buckling under multiples of the first-order axial forces.</summary>
public static class BucklingAnalysis
{
    /// <summary>Finds the lowest positive factors of each load case and combination. One element for each member is enough.</summary>
    /// <param name="model">What to analyse.</param>
    /// <param name="count">How many factors to find for each case, from 1 to 1000.</param>
    /// <param name="caseIds">The cases and combinations to analyse; null for all.</param>
    /// <param name="options">How it runs.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NoSolutionException">A case has no static answer, or its factors do not converge.</exception>
    /// <exception cref="ModelException">Constraints contradict each other, or a member has too many changes of section or of the sign of its axial force.</exception>
    /// <exception cref="KeyNotFoundException">There is no such case.</exception>
    /// <exception cref="InsufficientMemoryException">The factor would not fit in memory.</exception>
    public static BucklingResults Run(
        Model model, int count = 1, IEnumerable<string>? caseIds = null, AnalysisOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        EigenSolver.ThrowIfBad(count);
        var run = new AnalysisRun(options, cancellationToken) { AddsMatrices = true };
        Structure structure = run.Prepare(model);
        StaticResults linear = new StaticRun(structure, run).Run();
        SolvedCase[] chosen = [.. (caseIds?.Distinct().Select(id => linear[id]) ?? linear.Cases).Cast<SolvedCase>()];
        (Prestress prestress, List<CaseBuckling> cases) = (new(structure), []);
        List<string?> warnings = [.. linear.Warnings, SecondOrderLimits.Unchecked(structure, chosen)];

        // One factor serves every case, unless bars go slack.
        using StiffnessSolver? shared = model.HasOneWayBars ? null : new StiffnessSolver(structure, 1, run);
        foreach (SolvedCase first in chosen)
        {
            var search =
                new BucklingCase(model.HasOneWayBars ? structure.Slackened(first.State.Slack, _ => 0, cancellationToken) : structure, prestress, first, run);
            BucklingMode[] modes = search.Run(count, shared);
            cases.Add(new CaseBuckling(first.Id, [.. modes]));
            if (Array.Find(modes, mode => mode.Kinked is not null) is BucklingMode kink)
                warnings.Add($"In load case \"{first.Id}\", {kink.Description} at the factor {Validation.Text(kink.Factor)}. No factor lies above that, and the shapes there are only rough.");
            warnings.Add(modes.Length == count ? null
                : !search.HasCompression ? $"Load case \"{first.Id}\" causes no compression, so no multiple of it buckles the structure."
                : modes.Length == 0 ? $"No multiple of load case \"{first.Id}\" buckles the structure: what is in compression is held, or steadied by tension."
                : $"Load case \"{first.Id}\" has only {modes.Length} of the {count} buckling factors that were asked for.");
        }
        run.Finish();
        return new BucklingResults(model, cases, warnings.OfType<string>(), run.Statistics);
    }
}
