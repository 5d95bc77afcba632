namespace FastFrame.Tests;

/// <summary>Progress that is handled at once, on the reporting thread.</summary>
internal sealed class Recorder<T>(Action<T>? react = null) : IProgress<T>
{
    public List<T> Reports { get; } = [];

    public void Report(T value)
    {
        lock (Reports)
            Reports.Add(value);
        react?.Invoke(value);
    }
}
