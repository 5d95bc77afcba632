namespace FastFrame.Cli;

/// <summary>Times models over repeated runs. They take turns, so a slow spell of the machine touches only a few runs of each.</summary>
internal sealed class RepeatedRuns(AnalysisOptions options, int runs, ProgressBar progress, CancellationToken cancellation)
{
    // The runtime compiles a method again, better, after 30 calls.
    private const int WarmUpRuns = 50;

    private readonly Calibration calibration = new();

    public void WarmUp()
    {
        progress.Show("warm up");
        var small = new BenchModel("tower-4k");
        for (int run = 0; run < WarmUpRuns; run++)
            small.Run(options, cancellation);
    }

    /// <summary>Adds times to the models' exact figures, and the least that any run allocated.</summary>
    public void Measure(BenchModel[] models, Dictionary<string, Measurement> measurements)
    {
        var samples = new List<(string Model, string Phase, double Seconds, double Scaled)>();
        (double Vector, double Scalar) before = calibration.Measure();
        for (int run = 0; run < runs; run++)
        {
            progress.Show("measure", (double)run / runs);
            foreach (BenchModel model in models)
            {
                (_, (string Phase, double Seconds)[] times, long allocated) = model.Run(options, cancellation);
                (double Vector, double Scalar) after = calibration.Measure();
                foreach ((string phase, double seconds) in times)
                    samples.Add((model.Name, phase, seconds, 2 * seconds / (phase is "factor" or "solve" ? before.Vector + after.Vector : before.Scalar + after.Scalar)));
                measurements[model.Name] = measurements[model.Name] with { AllocatedBytes = Math.Min(allocated, measurements[model.Name].AllocatedBytes) };
                before = after;
            }
        }
        foreach (var phase in samples.GroupBy(sample => (sample.Model, sample.Phase)))
            measurements[phase.Key.Model].Phases[phase.Key.Phase] = Summarise([.. phase.Select(sample => sample.Seconds)], [.. phase.Select(sample => sample.Scaled)]);
    }

    public static Timing Summarise(double[] seconds, double[] scaled)
    {
        // For normal scatter, the standard error of a median is 1.86 median absolute deviations over √n.
        double middle = Median(scaled), deviation = Median([.. scaled.Select(value => Math.Abs(value - middle))]);
        return new Timing(Median(seconds), middle, middle == 0 ? 0 : 1.86 * deviation / middle / Math.Sqrt(scaled.Length));
    }

    private static double Median(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
