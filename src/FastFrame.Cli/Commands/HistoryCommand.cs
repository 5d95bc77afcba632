using System.CommandLine;

namespace FastFrame.Cli;

internal sealed class HistoryCommand : AnalysisCommand<HistoryResults>
{
    private readonly MassOption mass = new();

    public HistoryCommand(Terminal terminal)
        : base(terminal, "history", "The probes over time, under ground accelerations and time-varying loads.", "tower.json --out histories.json") =>
            AddOptions(mass);

    protected override Func<Model, AnalysisOptions, HistoryResults> Prepare(ParseResult parsed, bool writesFile)
    {
        MassKind kind = mass.Kind(parsed);
        return (model, options) => HistoryAnalysis.Run(model, kind, options, Terminal.Cancellation);
    }

    protected override long MostRows(Model read) =>
        Math.Max((long)read.Histories.Length * read.Nodes.Length, read.Probes.IsEmpty ? 0 : read.Histories.Sum(named => (long)named.History.Values.Length));

    protected override void Summarise(HistoryResults results) => HistorySummary.Write(results, Terminal.Out);
}
