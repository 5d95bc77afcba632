namespace FastFrame.Formats;

/// <summary>Writes results as JSON, without holding the text in memory. The same results always give the same bytes.</summary>
public static class ResultsJson
{
    /// <summary>The most stations on a member.</summary>
    internal const int MostStations = 1001;

    /// <summary>Writes static results to a stream, which it leaves open, on as many threads as the analysis had.</summary>
    /// <param name="results">What to write.</param>
    /// <param name="stream">Where to write it.</param>
    /// <param name="stations">How many evenly spaced points of each member to write, with its jumps and extremes: 0, or from 2 to 1001.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void Write(StaticResults results, Stream stream, int stations = 0, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(results);
        if (stations is < 0 or 1 or > MostStations)
            throw new ArgumentOutOfRangeException(nameof(stations), stations, $"It must be 0, or from 2 to {MostStations}.");
        Model model = results.Model;
        JsonOutput output = JsonWriting.BeginResults(stream, model, results.Warnings, results.Statistics.Threads, cancellationToken);
        if (results.Redundancy is SelfStress redundancy)
            WriteNotUnique(output, model, redundancy);
        output.Open("cases", '{');
        foreach (CaseResults loadCase in results.Cases)
            new CaseWriter(model, loadCase, stations).Write(output);
        output.Close();
        output.Open("envelopes", '{');
        foreach (EnvelopeResults envelope in results.Envelopes)
            new EnvelopeWriter(model, envelope, stations).Write(output);
        output.Close();
        output.Close();
    }

    private static void WriteNotUnique(JsonOutput output, Model model, SelfStress redundancy)
    {
        KeyValuePair<int, Direction>[] members = [.. redundancy.Members], reactions = [.. redundancy.Reactions];
        output.Open("notUnique", '{');
        output.Object("members", members.Length, i => model.Members[members[i].Key].Id, (json, i) => json.NamesOf(members[i].Value, Components.SectionForces));
        output.Object("reactions", reactions.Length, i => model.Nodes[reactions[i].Key].Id, (json, i) => json.NamesOf(reactions[i].Value, Components.Loads));
        output.Close();
    }
}
