namespace FastFrame.Sparse;

internal static class Tuning
{
    public static int Get(string name, int value) => int.TryParse(Environment.GetEnvironmentVariable("T_" + name), out int v) ? v : value;
    public static readonly int Patience = Get("Patience", 4), Effort = Get("Effort", 20000), Tries = Get("Tries", 4), Searches = Get("Searches", 4), SmallSearches = Get("SmallSearches", 1), Slack = Get("Slack", 130), Leaf = Get("Leaf", 64), Fill = Get("Fill", 1),
        Scatter = Get("Scatter", 8), Entry = Get("Entry", 60), Overhead = Get("Overhead", 10000);
}
