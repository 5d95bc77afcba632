using System.CommandLine;
using FastFrame.Sparse;

namespace FastFrame.Cli;

/// <summary>The options of every command that factorises.</summary>
internal sealed class SolverOptions
{
    private const int MostThreads = 1024;

    private readonly Option<string> threads = new("--threads") { Description = "Uses at most N threads. Results do not depend on it.", HelpName = "N" };
    private readonly Choice solver = new("--solver", "The factorisation; csparse is a slow, independent second opinion.", "fastframe", "csparse");
    private readonly Choice kernel = new("--kernel", "The width of the vectors; auto takes the widest that the processor has.", "auto", "vector128", "vector256", "vector512");

    public void AddTo(Command command)
    {
        command.Add(threads);
        command.Add(solver);
        command.Add(kernel);
    }

    public AnalysisOptions Read(ParseResult parsed) => new()
    {
        Threads = parsed.Count(threads) is int count ? Math.Min(count, MostThreads) : null,
        Solver = (SolverKind)solver.Read(parsed),
        VectorWidth = kernel.Read(parsed) is > 0 and int choice ? (VectorWidth)(64 << choice) : VectorWidth.Automatic,
    };
}
