using System.CommandLine;
using System.Diagnostics;
using FastFrame.Formats;

namespace FastFrame.Cli;

internal sealed class SolveCommand : Command
{
    private readonly Argument<string> model = new("model") { Description = "The model file (.json)." };
    private readonly Option<string> output = new("--out") { Description = "Writes the full results.", HelpName = "FILE.json" };
    private readonly Option<string> statistics = new("--stats") { Description = "Writes the size, memory and times of the run.", HelpName = "FILE.json" };
    private readonly Option<string> stations = new("--stations") { Description = "Also writes results at N evenly spaced points of each member, at its point loads, and its extremes.", HelpName = "N" };
    private readonly SolverOptions solver = new();

    public SolveCommand(Terminal terminal)
        : base("solve", "Linear static analysis: displacements, reactions and member forces.\nExample: fastframe solve portal.json --out results.json")
    {
        Add(model);
        Add(output);
        Add(stations);
        Add(statistics);
        solver.AddTo(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        long start = Stopwatch.GetTimestamp();
        string path = parsed.GetRequiredValue(model);
        AnalysisOptions options = solver.Read(parsed);
        Warmup.Start(options);
        int stationCount = parsed.Count(stations) ?? 0;
        if (stationCount is 1 or > ResultsJson.MostStations)
            throw new UsageException($"--stations is {stationCount}, but it must be from 2, the two ends, to {ResultsJson.MostStations}.");
        using var files = new OutputFiles(path);
        Stream? resultsFile = files.Create(parsed.GetValue(output), "--out"), statisticsFile = files.Create(parsed.GetValue(statistics), "--stats");

        StaticResults results;
        using (var progress = new ProgressBar(terminal))
        {
            progress.Show("read");
            Model read = ModelFile.Read(path, terminal.Cancellation);
            TimeSpan reading = Stopwatch.GetElapsedTime(start);
            results = StaticAnalysis.Run(read, options with { Progress = progress }, terminal.Cancellation);

            progress.Show("write");
            long writeStart = Stopwatch.GetTimestamp();
            if (resultsFile is not null)
                ResultsJson.Write(results, resultsFile, stationCount, terminal.Cancellation);
            if (statisticsFile is not null)
                StatisticsFile.Write(statisticsFile, results.Statistics, reading, Stopwatch.GetElapsedTime(writeStart));
            files.Commit();
        }

        new SolveSummary(results, terminal.Out).Write(Stopwatch.GetElapsedTime(start));
        foreach (string warning in results.Warnings)
            terminal.Warn(warning);
        if (stationCount > 0 && resultsFile is null)
            terminal.Warn("--stations has no effect without --out.");
        return ExitCode.Done;
    }
}
