using System.CommandLine;

namespace FastFrame.Cli;

internal sealed class BucklingCommand : AnalysisCommand<BucklingResults>
{
    private readonly CountOption count = new($"How many factors to find for each case. [default: {CountOption.Factors}]");
    private readonly Option<string> only = new("--case") { Description = "Analyses only this case or combination.", HelpName = "ID" };

    public BucklingCommand(Terminal terminal)
        : base(terminal, "buckling", "The lowest load factors at which the structure buckles, and their shapes.", "portal.json --count 2") => AddOptions(count, only);

    protected override Func<Model, AnalysisOptions, BucklingResults> Prepare(ParseResult parsed, bool writesFile)
    {
        int wanted = count.Read(parsed, CountOption.Factors);
        return (model, options) => BucklingAnalysis.Run(model, wanted, parsed.GetValue(only) is null ? null : [parsed.OneOf(only, "load case", model.CaseIds)], options, Terminal.Cancellation);
    }

    protected override void Summarise(BucklingResults results) => ModeSummary.Write(results, Terminal.Out);
}
