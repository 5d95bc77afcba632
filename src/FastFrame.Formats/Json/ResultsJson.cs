using System.Text.Json;

namespace FastFrame.Formats;

/// <summary>Writes results as JSON, without holding the text in memory. The same results always give the same bytes.</summary>
public static class ResultsJson
{
    /// <summary>Writes static results to a stream, which it leaves open, on as many threads as the analysis had.</summary>
    public static void Write(StaticResults results, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(results);
        ArgumentNullException.ThrowIfNull(stream);
        Model model = results.Model;
        Direction directions = Components.DirectionsIn(model.Dimension);
        var output = new JsonOutput(stream, results.Statistics.Threads, cancellationToken);
        output.Open(null, '{');
        output.Heading(model);
        output.Line("directions", json => json.NamesOf(directions, Components.Movements));
        output.Line("forces", json => json.NamesOf(directions, Components.SectionForces));
        output.Open("warnings", '[');
        output.Lines(results.Warnings.Length, null, (json, i) => json.WriteStringValue(results.Warnings[i]));
        output.Close();
        output.Open("cases", '{');
        foreach (CaseResults loadCase in results.Cases)
            WriteCase(output, model, loadCase);
        output.Close();
        output.Close();
    }

    private static void WriteCase(JsonOutput output, Model model, CaseResults results)
    {
        int dimension = model.Dimension;
        output.Open(results.Id, '{');
        output.Line("checks", json => WriteChecks(json, results.Checks, dimension));

        output.Open("displacements", '{');
        output.Lines(model.Nodes.Length, i => model.Nodes[i].Id, (json, i) => json.Vector(results.Displacement(model.Nodes[i]).Vector, dimension));
        output.Close();

        output.Open("reactions", '{');
        output.Lines(model.Supports.Length, i => model.Supports[i].Node.Id, (json, i) => json.Vector(results.Reaction(model.Supports[i].Node).Vector, dimension));
        output.Close();

        output.Open("members", '{');
        output.Lines(model.Members.Length, i => model.Members[i].Id, (json, i) => WriteMember(json, results.Member(model.Members[i]), dimension));
        output.Close();
        output.Close();
    }

    private static void WriteChecks(Utf8JsonWriter json, CaseChecks checks, int dimension)
    {
        json.WriteStartObject();
        json.WriteNumber("residual"u8, checks.Residual);
        json.WriteNumber("balance"u8, checks.Balance);
        json.WritePropertyName("loads"u8);
        json.Vector(checks.Loads.Vector, dimension);
        json.WritePropertyName("reactions"u8);
        json.Vector(checks.Reactions.Vector, dimension);
        json.WriteEndObject();
    }

    private static void WriteMember(Utf8JsonWriter json, in MemberResults member, int dimension)
    {
        json.WriteStartObject();
        json.WritePropertyName("start"u8);
        json.Vector(member.Start.Vector, dimension);
        json.WritePropertyName("end"u8);
        json.Vector(member.End.Vector, dimension);
        json.WriteEndObject();
    }
}
