using System.CommandLine;

namespace FastFrame.Cli;

internal sealed class BucklingCommand : AnalysisCommand<BucklingResults>
{
    private readonly CountOption count = new($"How many factors to find for each case. [default: {CountOption.Factors}]");
    private readonly Option<string> only = new("--case") { Description = "Analyses only this case or combination.", HelpName = "ID" };
    private int wanted;
    private bool isOneCase;

    public BucklingCommand(Terminal terminal)
        : base(terminal, "buckling", "The lowest load factors at which the structure buckles, and their shapes.", "portal.json --count 2") =>
            AddOptions(count, only);

    protected override Func<Model, AnalysisOptions, BucklingResults> Prepare(ParseResult parsed, bool writesFile)
    {
        (wanted, isOneCase) = (count.Read(parsed, CountOption.Factors), parsed.GetValue(only) is not null);
        return (model, options) =>
            BucklingAnalysis.Run(model, wanted, isOneCase ? [parsed.OneOf(only, "load case", model.CaseIds)] : null, options, Terminal.Cancellation);
    }

    protected override long MostRows(Model read) => (long)wanted * read.Nodes.Length * (isOneCase ? 1 : read.CaseIds.Count());

    protected override void Summarise(BucklingResults results) => ModeSummary.Write(results, Terminal.Out);
}
