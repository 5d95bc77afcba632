namespace FastFrame.Cli;

/// <summary>
/// The files that a command writes. Each is written under a temporary name beside its target, and takes the target's
/// place only when all are complete, so a failed run leaves existing files as they were.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly List<string> inputs;
    private readonly List<Output> files = [];

    public OutputFiles(params string[] inputs) => this.inputs = [.. inputs.Where(File.Exists).Select(Resolve)];

    /// <summary>Null for a null path. Call it before the work, so that a bad path wastes no time.</summary>
    public Stream? Create(string? path, string option, string extension = ".json")
    {
        if (path is null)
            return null;
        if (IsDevice(path))
            return Open(path, path, FileMode.Open);
        string target = Target(path, option, extension);
        try
        {
            // A rename would replace a read-only file without complaint.
            if (File.Exists(target))
                File.OpenHandle(target, FileMode.Open, FileAccess.Write).Dispose();
            return Open(Path.Combine(Path.GetDirectoryName(target)!, $".fastframe-{Path.GetRandomFileName()}.tmp"), target, FileMode.CreateNew);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path} cannot be written: {(failure is IOException ? failure.Message : "permission is denied.")}", failure);
        }
    }

    /// <summary>The file that a path leads to, once it is known to be one that the command may write.</summary>
    public string Target(string path, string option, string extension)
    {
        if (Directory.Exists(path) || !Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase))
            throw new UsageException($"{option} is \"{path}\", but it must name a {extension} file.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new UsageException($"{option} is \"{path}\", but that folder does not exist.");

        string target = Resolve(path);
        if (inputs.Exists(input => IsSame(input, target)))
            throw new UsageException($"{option} is \"{path}\", which would overwrite the input. Choose another name.");
        if (files.Exists(file => IsSame(file.Target, target)))
            throw new UsageException($"{option} is \"{path}\", which another option also writes. Choose another name.");
        return target;
    }

    /// <summary>Refuses to overwrite inputs that came to light only as the model was read.</summary>
    public void Protect(IEnumerable<string> more, params string[] otherTargets)
    {
        foreach (string input in more.Where(File.Exists).Select(Resolve))
        {
            if (files.Select(file => file.Target).Concat(otherTargets).Any(target => IsSame(input, target)))
                throw new UsageException($"The output would overwrite {input}, which the model reads. Choose another name.");
            inputs.Add(input);
        }
    }

    public void Commit()
    {
        foreach ((FileStream stream, _, _) in files)
            stream.Dispose();
        foreach ((FileStream stream, string target, _) in files.Where(file => file.Temporary))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(stream.Name, File.GetUnixFileMode(target));
            File.Move(stream.Name, target, overwrite: true);
        }
        files.Clear();
    }

    public void Dispose()
    {
        foreach ((FileStream stream, _, bool temporary) in files)
        {
            try
            {
                stream.Dispose();
            }
            catch (IOException)
            {
                // A full disk fails again here, and the first failure is the one to report.
            }
            if (temporary)
                File.Delete(stream.Name);
        }
    }

    public static bool IsDevice(string path) => !OperatingSystem.IsWindows() && (path is "/dev/null" or "/dev/stdout" or "/dev/stderr" or "/dev/full" || path.StartsWith("/dev/fd/", StringComparison.Ordinal));

    private static bool IsSame(string path, string other) => path.Equals(other, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path, with every symbolic link in it followed.</summary>
    private static string Resolve(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not string folder)
            return path;
        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private FileStream Open(string path, string target, FileMode mode)
    {
        var stream = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);
        files.Add(new Output(stream, target, mode == FileMode.CreateNew));
        return stream;
    }

    private sealed record Output(FileStream Stream, string Target, bool Temporary);
}
