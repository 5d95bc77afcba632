using System.CommandLine;
using FastFrame.Formats;

namespace FastFrame.Cli;

internal sealed class SolveCommand : AnalysisCommand<StaticResults>
{
    private readonly Option<string> stations = new("--stations") { Description = "Also writes results at N evenly spaced points of each member, at its point loads, and its extremes.", HelpName = "N" };
    private int stationCount;

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Static analysis: displacements, reactions and member forces.", "portal.json --out results.json") => AddOptions(stations);

    protected override Func<Model, AnalysisOptions, StaticResults> Prepare(ParseResult parsed, bool writesFile)
    {
        stationCount = parsed.Count(stations) ?? 0;
        if (stationCount is 1 or > ResultsJson.MostStations)
            throw new UsageException($"--stations is {stationCount}, but it must be from 2, the two ends, to {ResultsJson.MostStations}.");
        if (stationCount > 0 && !writesFile)
            Terminal.Warn("--stations has no effect without --out.");
        return (model, options) => StaticAnalysis.Run(model, options, Terminal.Cancellation);
    }

    protected override void Write(StaticResults results, Stream file) => ResultsJson.Write(results, file, stationCount, Terminal.Cancellation);

    protected override void Summarise(StaticResults results) => new SolveSummary(results, Terminal.Out).Write(Elapsed);
}
