using FastFrame.Formats;

namespace FastFrame.Cli;

/// <summary>Opens the model that a command is given.</summary>
internal static class ModelFile
{
    public static Model Read(string path, IReadOnlyDictionary<string, double> parameters, CancellationToken cancellation)
    {
        Check(path);
        return ModelJson.Load(path, parameters, cancellation);
    }

    public static void Check(string path)
    {
        if (Directory.Exists(path))
            throw new UsageException($"{path}: this is a folder, not a model file.");
        if (!File.Exists(path))
            throw new UsageException($"{path}: there is no such file.");

        // A pipe has no extension.
        string extension = Path.GetExtension(path);
        if (extension != "" && !extension.Equals(".json", StringComparison.OrdinalIgnoreCase))
            throw new UsageException($"{path}: FastFrame does not read {extension} files. A model is a .json file.");
    }
}
