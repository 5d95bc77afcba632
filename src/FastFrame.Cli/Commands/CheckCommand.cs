using System.CommandLine;
using FastFrame.Formats;

namespace FastFrame.Cli;

internal sealed class CheckCommand : Command
{
    private readonly Argument<string> model = new("model") { Description = "The model file (.json)." };
    private readonly Option<string> output = new("--out") { Description = "Writes the findings, also if the structure is unstable.", HelpName = "FILE.json" };
    private readonly SolverOptions solver = new();

    public CheckCommand(Terminal terminal)
        : base("check", "Finds mechanisms, the static indeterminacy, zero-force members and likely slips.\nExample: fastframe check portal.json --out findings.json")
    {
        Add(model);
        Add(output);
        solver.AddTo(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(model);
        AnalysisOptions options = solver.Read(parsed);
        Warmup.Start(options);
        using var files = new OutputFiles(path);
        Stream? file = files.Create(parsed.GetValue(output), "--out");

        Diagnosis diagnosis;
        using (var progress = new ProgressBar(terminal))
        {
            progress.Show("read");
            diagnosis = Diagnosis.Run(ModelFile.Read(path, terminal.Cancellation), options with { Progress = progress }, terminal.Cancellation);
            if (file is not null)
                DiagnosisJson.Write(diagnosis, file, terminal.Cancellation);
            files.Commit();
        }

        CheckSummary.Write(diagnosis, terminal.Out);
        foreach (string warning in diagnosis.Warnings)
            terminal.Warn(warning);
        return diagnosis.Failure is null ? ExitCode.Done : throw new NoSolutionException(diagnosis.Failure);
    }
}
