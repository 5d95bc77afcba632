using System.Diagnostics;
using System.Security.Cryptography;
using FastFrame.Formats;

namespace FastFrame.Cli;

/// <summary>A model under measurement. It runs from JSON in memory to JSON that is discarded, so no disk is timed.</summary>
internal sealed class BenchModel
{
    private readonly byte[] text;
    private readonly string? fileHash;

    /// <summary><paramref name="name"/> is a built-in model or a file.</summary>
    public BenchModel(string name)
    {
        Name = name;
        bool isBuiltIn = BenchmarkModels.ByName.TryGetValue(name, out Func<Model>? make);
        using var memory = new MemoryStream();
        if (isBuiltIn || FileKinds.OfModel(name) != FileKind.Json)
            ModelJson.Write(isBuiltIn ? make!() : ModelFiles.Load(name), memory);
        text = memory.Length > 0 ? memory.ToArray() : File.ReadAllBytes(name);
        fileHash = isBuiltIn ? null : Convert.ToHexStringLower(SHA256.HashData(text));
    }

    public string Name { get; }

    public (StaticResults Results, (string Phase, double Seconds)[] Times, long AllocatedBytes) Run(AnalysisOptions options, CancellationToken cancellation)
    {
        // Every run starts from the same heap, so its collections fall in the same phases.
        GC.Collect();
        long allocated = GC.GetTotalAllocatedBytes(precise: true), start = Stopwatch.GetTimestamp();
        Model model = new ModelReader(new Problems(Name), new RecordFiles(null), null).Read(new MemoryStream(text), options.Threads ?? 1, cancellation);
        TimeSpan reading = Stopwatch.GetElapsedTime(start);
        StaticResults results = StaticAnalysis.Run(model, options, cancellation);
        start = Stopwatch.GetTimestamp();
        ResultsJson.Write(results, Stream.Null, 0, cancellation);
        return (results, StatisticsFile.Times(results.Statistics, reading, Stopwatch.GetElapsedTime(start)),
            GC.GetTotalAllocatedBytes(precise: true) - allocated);
    }

    /// <summary>The figures that need only one run.</summary>
    public Measurement MeasureExactly(AnalysisOptions options, CancellationToken cancellation)
    {
        (StaticResults results, _, long allocated) = Run(options, cancellation);
        AnalysisStatistics size = results.Statistics;
        var answer = results.Cases.ToDictionary(loadCase => loadCase.Id, loadCase => AnswerDigest.Of(results.Model, loadCase));
        return new Measurement(fileHash, size.Kernel, size.Equations, size.FactorEntries, size.FactorFlops, answer, allocated, []);
    }
}
