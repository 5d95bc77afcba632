using System.Security.Cryptography;
using System.Text;
using FastFrame.Formats;

namespace FastFrame.Cli;

/// <summary>A line of a sweep's table, and what a person should hear of it.</summary>
internal sealed record SweepRow(int Variant, string Text, string? Failure, IReadOnlyList<string> Warnings);

/// <summary>A model and its variants, and the rows that they give.</summary>
internal sealed class SweepJob
{
    private readonly ParametricModel model;
    private readonly Variants variants;
    private readonly AnalysisOptions options;
    private readonly int resultColumns;

    public SweepJob(byte[] text, ParametricModel model, Variants variants, string plan, AnalysisOptions options)
    {
        (this.model, this.variants, this.options) = (model, variants, options);
        Stamp = new SweepStamp(SweepStamp.CurrentFormat, Digest(text), Digest(Encoding.UTF8.GetBytes(plan)), variants.Count, 1, 1);
        string[] cases = [.. model.Default.CaseIds];
        string[] results = [.. cases.SelectMany(id => model.Default.Probes.Select(probe => $"{id}.{probe.Id}")), "totalMass", .. cases.Select(id => $"{id}.maxDisplacement"), "warnings"];
        string[] headings = [.. ((string[])["variant", .. variants.Names, "status", .. results]).Select(CsvTable.Text)];
        if (headings.CountBy(heading => heading).FirstOrDefault(heading => heading.Value > 1).Key is string twice)
            throw new UsageException($"Two columns of the sweep would be headed {twice}. Rename the parameter or the probe.");
        (Header, resultColumns) = (string.Join(',', headings) + "\n", results.Length);
    }

    public SweepStamp Stamp { get; }

    /// <summary>With its line's end, as every row has.</summary>
    public string Header { get; }

    /// <summary>How the row of a variant starts.</summary>
    public string Prefix(int variant) => $"{CsvTable.Text(variant)},{string.Concat(variants.ValuesAt(variant).Select(value => CsvTable.Text(value) + ","))}";

    public IEnumerable<SweepRow> Run(IEnumerable<int> numbers, CancellationToken cancellation) =>
        new SweepRun<int, SweepRow>(variant => model.Build(variants[variant]), RowOf, options) { DropsResults = true }.Run(numbers, cancellation);

    private static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private SweepRow RowOf(SweepResult<int> result)
    {
        if (result.Results is not StaticResults found)
        {
            string cause = result.Failure is ModelException invalid ? $"{invalid.Errors[0]}{(invalid.Errors.Length > 1 ? $" ({invalid.Errors.Length + invalid.Unlisted - 1} more errors)" : "")}" : result.Failure!.Message;
            return new SweepRow(result.Variant, $"{Prefix(result.Variant)}{CsvTable.Text(cause)}{new string(',', resultColumns)}\n", cause, []);
        }
        double[] values =
        [
            .. found.Cases.SelectMany(loadCase => found.Model.Probes.Select(probe => loadCase.Probe(probe.Id))),
            found.Model.Mass,
            .. found.Cases.Select(loadCase => loadCase.Farthest().Distance),
            found.Warnings.Length,
        ];
        return new SweepRow(result.Variant, $"{Prefix(result.Variant)}ok,{string.Join(',', values.Select(CsvTable.Text))}\n", null, found.Warnings);
    }
}
