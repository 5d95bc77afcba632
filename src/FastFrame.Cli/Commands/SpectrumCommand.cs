using System.CommandLine;
using FastFrame.Formats;

namespace FastFrame.Cli;

internal sealed class SpectrumCommand : AnalysisCommand<SpectrumResults>
{
    private readonly CountOption count = new($"How many modes to combine. [default: {CountOption.Modes}]");
    private readonly MassOption mass = new();
    private readonly StationsOption stations = new();

    public SpectrumCommand(Terminal terminal)
        : base(terminal, "spectrum", "Peak responses to the model's response spectra.", "tower.json --count 12 --out peaks.json") =>
            AddOptions(count, mass, stations);

    protected override Func<Model, AnalysisOptions, SpectrumResults> Prepare(ParseResult parsed, bool writesFile)
    {
        (int wanted, MassKind kind, Stations) = (count.Read(parsed, CountOption.Modes), mass.Kind(parsed), stations.Read(parsed, writesFile, Terminal));
        return (model, options) => SpectrumAnalysis.Run(model, wanted, kind, options, Terminal.Cancellation);
    }

    protected override long MostRows(Model read) => StaticSheets.MostRows(read, read.Spectra.Length, Stations);

    protected override void Summarise(SpectrumResults results) => new SolveSummary(results.Peaks, Terminal.Out).Write(Elapsed, results.Modal);
}
