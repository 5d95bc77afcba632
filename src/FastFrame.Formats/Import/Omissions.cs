namespace FastFrame.Formats;

/// <summary>Counts what a conversion cannot carry, by its table and the reason.</summary>
internal sealed class Omissions
{
    private readonly OrderedDictionary<(string Table, string What), (int Line, List<string> Ids)> found = [];

    /// <summary><paramref name="what"/> is a plural, such as "curved members".</summary>
    public void Add(string table, string what, int line, string? id)
    {
        found.TryAdd((table, what), (line, []));
        found[(table, what)].Ids.Add(id ?? "");
    }

    /// <summary>Throws them as errors, or if they may be skipped returns them as warnings. <paramref name="cannot"/> is such as "SAF cannot hold".</summary>
    public List<string> Settle(Origin origin, string cannot, bool skip)
    {
        (var problems, List<string> warnings) = (new Problems(origin), []);
        foreach (((string table, string what), (int line, List<string> ids)) in found)
        {
            string[] named = [.. ids.Where(id => id != "").Distinct().Take(3).Select(id => Names.Quote(id))];
            string items =
                $"{table} has {Names.Counted(ids.Count, "item")} that {cannot}: {what}{(named.Length > 0 ? $", such as {Names.Joined(named)}" : "")}.";
            if (skip)
                warnings.Add($"{items} {(ids.Count == 1 ? "It is" : "They are")} left out, so the answers are those of another structure or load.");
            else
                problems.Add(line, $"{items} --skip-unsupported goes on without {(ids.Count == 1 ? "it" : "them")}.");
        }
        problems.ThrowIfAny();
        return warnings;
    }
}
