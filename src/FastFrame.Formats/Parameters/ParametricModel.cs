namespace FastFrame.Formats;

/// <summary>A JSON model that is read once and built for any values of its parameters. Threads may share it.</summary>
public sealed class ParametricModel
{
    private readonly Value root;
    private readonly Problems reading;
    private readonly RecordFiles records;
    private readonly Model first;

    internal ParametricModel(Stream stream, string name, RecordFiles records, IReadOnlyDictionary<string, double>? parameters, CancellationToken cancellation)
    {
        (reading, this.records) = (new Problems { File = name }, records);
        Value? parsed = new TapeReader(null, reading).Read(stream, cancellation);
        reading.ThrowIfAny();
        root = parsed!.Value;
        var reader = new ModelReader(Fresh(name), records, parameters);
        first = reader.Build(root);
        Table = reader.Parameters!;
        Defaults = parameters?.ToDictionary() ?? [];
        Parameters = new OrderedDictionary<string, double>(Table.Names.Zip(Table.Evaluate(parameters, name), KeyValuePair.Create));
    }

    /// <summary>Its parameters in the order given, with the values that they have unless a build sets them.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The model with those values.</summary>
    public Model Default => first;

    internal ParameterTable Table { get; }

    private Dictionary<string, double> Defaults { get; }

    /// <inheritdoc cref="ModelJson.Load"/>
    public static ParametricModel Load(string path, IReadOnlyDictionary<string, double>? parameters = null, CancellationToken cancellationToken = default)
    {
        using FileStream file = ModelJson.Open(path);
        return new ParametricModel(file, path, RecordFiles.Beside(path), parameters, cancellationToken);
    }

    /// <inheritdoc cref="ModelJson.Read"/>
    public static ParametricModel Read(Stream stream, string name, IReadOnlyDictionary<string, double>? parameters = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new ParametricModel(stream, name, new RecordFiles(null), parameters, cancellationToken);
    }

    /// <summary>The model with some parameters set. Those that are expressions follow them, unless they are set too.</summary>
    /// <exception cref="ModelException">A name is unknown, or the values give the model faults. Each has its line, but no file.</exception>
    public Model Build(IReadOnlyDictionary<string, double> parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        Dictionary<string, double> all = new(Defaults);
        foreach ((string name, double value) in parameters)
            all[name] = value;
        return new ModelReader(Fresh(null), records, all, Table, first).Build(root);
    }

    private Problems Fresh(string? file)
    {
        var problems = new Problems { File = file };
        problems.Warnings.AddRange(reading.Warnings);
        return problems;
    }
}
