using System.Diagnostics;
using System.Text;
using FastFrame.Formats;

namespace FastFrame.Cli;

/// <summary>The CSV file that a sweep is writing. Each row goes to the disk whole and at once, so whatever stops the sweep, a later one can complete the file.</summary>
internal sealed class SweepFile : IDisposable
{
    private static readonly TimeSpan SyncEvery = TimeSpan.FromSeconds(2);

    private readonly FileStream file;
    private readonly string path;
    private long synced = Stopwatch.GetTimestamp();

    /// <summary>The file stays locked, so that two sweeps cannot write it at once.</summary>
    public SweepFile(string path, SweepJob job, Shard shard, bool resume, Terminal terminal)
    {
        this.path = path;
        bool device = OutputFiles.IsDevice(path);
        file = new FileStream(path, device ? FileMode.Open : FileMode.OpenOrCreate, device ? FileAccess.Write : FileAccess.ReadWrite, device ? FileShare.ReadWrite : FileShare.None, bufferSize: 0);
        try
        {
            long kept = device || file.Length == 0 ? 0 : resume ? Resume(job, shard, terminal) : Replace(job, shard);
            if (!device)
            {
                // The old rows go before the new stamp comes, so that no crash can leave it beside them.
                file.SetLength(file.Position = kept);
                using var files = new OutputFiles();
                job.Stamp.For(shard).WriteBeside(path, files);
                files.Commit();
            }
            if (kept == 0)
                Write(job.Header);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Those that were there already.</summary>
    public int RowsKept { get; private set; }

    /// <summary>How many rows a file of a sweep has; 0 if there is no such file.</summary>
    public static int CountRows(string path, Shard shard)
    {
        if (!File.Exists(path))
            return 0;
        using FileStream file = File.OpenRead(path);
        return CountRows(new RowReader(file, path, shard));
    }

    public void Write(string line)
    {
        try
        {
            file.Write(Encoding.UTF8.GetBytes(line));
            if (Stopwatch.GetElapsedTime(synced) > SyncEvery)
                Sync();
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            // The runtime reports a limit on the size of files as a bad argument.
            throw new IOException($"{path} cannot be written: {(failure is IOException ? failure.Message : "It has reached the limit on the size of a file.")} Its rows are kept, and --resume completes it.", failure);
        }
    }

    public void Sync()
    {
        file.Flush(flushToDisk: file.CanRead);
        synced = Stopwatch.GetTimestamp();
    }

    public void Dispose() => file.Dispose();

    private static int CountRows(RowReader reader)
    {
        for (string? line = reader.Header(); line is not null;)
            line = reader.NextRow();
        return reader.Rows;
    }

    /// <summary>Any file is replaced but the unfinished work of this very sweep.</summary>
    private long Replace(SweepJob job, Shard shard)
    {
        int rows;
        try
        {
            rows = SweepStamp.Beside(path) == job.Stamp.For(shard) ? CountRows(new RowReader(file, path, shard)) : 0;
        }
        catch (UsageException)
        {
            return 0;
        }
        return rows == 0 || rows >= shard.RowsOf(job.Stamp.Variants)
            ? 0
            : throw new UsageException($"{path} holds the first {rows} rows of this sweep. Add --resume to complete it, or delete it to start again.");
    }

    /// <summary>Returns the bytes that are kept.</summary>
    private long Resume(SweepJob job, Shard shard, Terminal terminal)
    {
        SweepStamp? stamp = SweepStamp.Beside(path);
        if (stamp is not null && (job.Stamp.Difference(stamp) ?? (stamp.Shard == shard ? null : $"it holds shard {stamp.Shard}, not {shard}")) is string change)
            throw Refusal(change);
        var reader = new RowReader(file, path, shard);
        if (reader.Header() is not string header)
            return stamp is not null ? 0 : throw Refusal("it is no table of a sweep");
        if (header != job.Header)
            throw Refusal("its columns are not those of this sweep");

        (string? first, string? last) = (null, null);
        for (string? row = reader.NextRow(); row is not null; (first, last, row) = (first ?? row, row, reader.NextRow()))
        {
            if (reader.Rows > shard.RowsOf(job.Stamp.Variants) || !row.StartsWith(job.Prefix(shard.VariantAt(reader.Rows - 1)), StringComparison.Ordinal))
                throw Refusal($"the variant on its line {reader.Rows + 1} is not that of this plan");
        }
        if (stamp is null && last is not null)
        {
            if (!job.Run([shard.VariantAt(0), shard.VariantAt(reader.Rows - 1)], terminal.Cancellation).Select(row => row.Text).SequenceEqual([first, last]))
                throw Refusal("its rows are not what this model gives");
            terminal.Warn($"{SweepStamp.PathBeside(path)} is missing, so only the first and last rows were checked against the model.");
        }
        RowsKept = reader.Rows;
        return reader.Length;

        UsageException Refusal(string cause) => new($"{path} cannot be resumed: {cause}. It is left as it was.");
    }
}
