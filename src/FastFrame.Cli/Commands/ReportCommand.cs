using System.CommandLine;
using FastFrame.Report;

namespace FastFrame.Cli;

internal sealed class ReportCommand : AnalysisCommand<StaticResults>
{
    private readonly SecondOrderOption secondOrder = new();
    private readonly Option<string> only = new("--case") { Description = "Draws only this case, combination or envelope.", HelpName = "ID" };
    private readonly Option<string> drawing =
        new("--drawing") { Description = "Gives an .svg file only this kind of drawing.", HelpName = string.Join('|', Reports.Drawings) };

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "Draws the model and its static results, as an .html page or an .svg file.", "portal.json --out report.html") =>
            AddOptions(secondOrder, only, drawing);

    protected override Func<Model, AnalysisOptions, StaticResults> Prepare(ParseResult parsed, bool writesFile)
    {
        DrawnOutput drawn = Drawn ?? throw new UsageException("report needs --out FILE.html, or --out FILE.svg for a plane model.");
        if (parsed.GetValue(drawing) is string kind)
        {
            drawn.Drawing = drawn.IsPage
                ? throw new UsageException("--drawing is for an .svg file. A page has every drawing.")
                : Reports.Drawings[OptionValues.Word(drawing, kind, Reports.Drawings)];
        }

        return (model, options) =>
        {
            drawn.Case =
                parsed.GetValue(only) is null ? null : parsed.OneOf(only, "load case", model.CaseIds.Union(model.Envelopes.Select(envelope => envelope.Id)));
            return secondOrder.Analysis(parsed)(model, options, Terminal.Cancellation);
        };
    }

    protected override void Summarise(StaticResults results) => Wording.WriteHeading(results.Model, Terminal.Out, Names.Counted(results.Cases.Length, "case"));
}
