using System.Globalization;

namespace FastFrame.Cli;

/// <summary>
/// A sweep as a Slurm job array and a merge that depends on it. A folder beside the output holds the shards, their logs, the
/// scripts and copies of the inputs, so that later edits cannot reach jobs that still wait.
/// </summary>
internal sealed class SlurmSweep(string output, int shards, SweepStamp stamp, Terminal terminal)
{
    private readonly string folder = output + ".shards";

    public string TableCopy => In("variants.table");

    public string RecordCopies => In("records");

    private string Jobs => In("jobs.txt");

    public string In(string name) => folder + Path.DirectorySeparatorChar + name;

    /// <summary>Submits the shards that are neither complete nor under way.</summary>
    /// <param name="inputs">The files to copy, by their places in the folder.</param>
    /// <param name="sweepOptions">What every shard is run with, from the model on.</param>
    /// <param name="sbatchOptions">What both jobs are submitted with.</param>
    /// <param name="threads">For each shard.</param>
    public void Submit(IEnumerable<(string Path, byte[] Bytes)> inputs, IEnumerable<string> sweepOptions, string[] sbatchOptions, int threads)
    {
        Slurm.ThrowIfAbsent();
        Claim(inputs);
        (string Array, int Task)[] active = [.. Slurm.ActiveTasks(File.Exists(Jobs) ? File.ReadAllLines(Jobs) : [])];
        int[] wanted = [.. Enumerable.Range(1, shards).Except(active.Select(task => task.Task)).Where(number => !IsComplete(new Shard(number, shards)))];
        if (wanted.Length == 0 && active.Length == 0)
        {
            terminal.Out.WriteLine($"Every shard is complete, so nothing was submitted. {Names.Counted(ShardMerge.Run([folder], output, terminal.Cancellation), "variant")} are in {Terminal.Printable(output)}.");
            return;
        }
        if (wanted.Length == 0)
        {
            terminal.Out.WriteLine($"Nothing was submitted: {Names.Counted(active.Length, "shard")} still wait or run, in job {string.Join(", ", active.Select(task => task.Array).Distinct())}.");
            terminal.Out.WriteLine("If no merge follows them, run this command again when they have ended.");
            return;
        }

        // Slurm reads % and \ in the name of a log, so the scripts redirect their own output.
        string task = "\"$SLURM_ARRAY_TASK_ID\"", self = string.Join(' ', Slurm.Self().Select(Slurm.Quote));
        Script("shard.sh", $"{Slurm.Quote(In(""))}{task}.log", $"{self} sweep {string.Join(' ', sweepOptions.Select(Slurm.Quote))} "
            + $"--threads {threads} --resume --shard {task}/{shards} --out {Slurm.Quote(In(""))}{task}.csv");
        Script("merge.sh", Slurm.Quote(In("merge.log")), $"{self} merge {Slurm.Quote(folder)} --out {Slurm.Quote(output)}");

        string array = Slurm.Submit(
            In("shard.sh"), ["--job-name=fastframe", "--output=/dev/null", $"--cpus-per-task={threads}", $"--array={Ranges(wanted)}", .. sbatchOptions]);
        File.AppendAllLines(Jobs, [array]);

        // After any end, not only success: a merge that names the missing shards is better than one that waits for ever.
        string after = string.Join(':', active.Select(running => running.Array).Distinct().Append(array));
        string merge = SubmitMerge(array, [.. sbatchOptions, $"--dependency=afterany:{after}"]);
        terminal.Out.WriteLine(
            $"Submitted {Names.Counted(wanted.Length, "shard")} of {shards} as job {array} (tasks {Ranges(wanted)}), and their merge as job {merge}.");
        terminal.Out.WriteLine($"The logs are in {Terminal.Printable(folder)}. If a task fails, run this command again.");
    }

    /// <summary>Such as 1-3,7.</summary>
    private static string Ranges(int[] numbers) =>
        string.Join(',', numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private string SubmitMerge(string array, string[] options)
    {
        try
        {
            return Slurm.Submit(In("merge.sh"), ["--job-name=fastframe-merge", "--output=/dev/null", .. options]);
        }
        catch (IOException refusal)
        {
            throw new IOException(
                $"The shards are queued as job {array}, but their merge is not: run this command again when they have ended. {refusal.Message}", refusal);
        }
    }

    private bool IsComplete(Shard shard) => In(string.Create(CultureInfo.InvariantCulture, $"{shard.Number}.csv")) is string path
        && File.Exists(path) && SweepStamp.Beside(path) is SweepStamp own && own with { Rows = null } == stamp.For(shard) && own.Shortfall(path) is null;

    /// <summary>Makes the folder this sweep's, or refuses one that is another's.</summary>
    private void Claim(IEnumerable<(string Path, byte[] Bytes)> inputs)
    {
        string plan = In("plan");
        if (SweepStamp.Beside(plan) is SweepStamp earlier)
        {
            if ((stamp.Difference(earlier) ?? (earlier.ShardCount == shards ? null : $"it has {earlier.ShardCount} shards, not {shards}")) is string change)
                throw new UsageException($"{folder} holds another sweep: {change}. Choose another --out, or delete that folder.");
            return;
        }
        foreach ((string path, byte[] bytes) in inputs)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, bytes);
        }
        stamp.For(new Shard(1, shards)).WriteBeside(plan);
    }

    private void Script(string name, string log, string command) => File.WriteAllText(In(name), $"#!/bin/sh\nexec >>{log} 2>&1\nexec {command}\n");
}
