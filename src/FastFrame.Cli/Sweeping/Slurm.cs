using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace FastFrame.Cli;

/// <summary>Talks to Slurm's commands. Nothing passes through a shell but the job scripts, in which every word is quoted.</summary>
internal static class Slurm
{
    /// <summary>A word as the shell takes it literally.</summary>
    public static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>How a job starts this very program.</summary>
    public static IEnumerable<string> Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "FastFrame.Cli.dll")]
        : [Environment.ProcessPath!];

    public static void ThrowIfAbsent()
    {
        if (!(Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "sbatch"))))
        {
            throw new IOException(
                "--slurm needs Slurm's sbatch, which is not on the PATH. Run it on the cluster's login node, or use --shard and merge by hand.");
        }
    }

    /// <summary>Returns the job's id.</summary>
    public static string Submit(string script, IEnumerable<string> options)
    {
        (int code, string output, string error) = Run("sbatch", ["--parsable", .. options, script]);
        return code == 0 && output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is [.., string last]
            && last.Split(';')[0] is string id && id.All(char.IsAsciiDigit)
            ? id
            : throw new IOException($"sbatch refused the job: {(error + output).Trim().ReplaceLineEndings(" ")}");
    }

    /// <summary>The tasks of some job arrays that are waiting or running, each with its array.</summary>
    public static IEnumerable<(string Array, int Task)> ActiveTasks(IReadOnlyCollection<string> arrays)
    {
        if (arrays.Count == 0)
            return [];
        (int code, string output, string error) = Run("squeue", ["--noheader", "--array", "--format=%F %K", $"--jobs={string.Join(',', arrays)}"]);

        // Slurm forgets a job soon after it has ended.
        if (code != 0 && !error.Contains("Invalid job id", StringComparison.Ordinal))
            throw new IOException($"squeue cannot say which shards still run: {error.Trim().ReplaceLineEndings(" ")}");
        return output.Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length == 2 && arrays.Contains(words[0]) && words[1].All(char.IsAsciiDigit))
            .Select(words => (words[0], int.Parse(words[1], CultureInfo.InvariantCulture)));
    }

    private static (int Code, string Output, string Error) Run(string program, string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception failure)
        {
            throw new IOException($"Slurm's {program} cannot be started: {failure.Message}", failure);
        }
    }
}
