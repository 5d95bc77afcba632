using System.Globalization;

namespace FastFrame.Cli;

/// <summary>What solve prints for people.</summary>
internal sealed class SolveSummary(StaticResults results, TextWriter output)
{
    private const int MostTableRows = 150;
    private const int MostCasesShown = 12;

    /// <summary>Values this far below the largest of their kind are rounding, and print as 0.</summary>
    private const double Noise = 1e-11;

    private readonly Model model = results.Model;

    public void Write(TimeSpan elapsed)
    {
        if (model.Title is not null)
            output.WriteLine(Terminal.Printable(model.Title));
        string units = model.Units is { Force: string force, Length: string length } ? $"; units {Terminal.Printable($"{force}, {length}")}" : "";
        string combinations = model.Combinations.IsEmpty ? "" : $", {Counted(model.Combinations.Length, "combination")}";
        output.WriteLine(
            $"{model.Dimension}D: {Counted(model.Nodes.Length, "node")}, {Counted(model.Members.Length, "member")}, "
            + $"{Counted(results.Statistics.Equations, "equation")}, {Counted(model.Cases.Length, "load case")}{combinations}{units}");

        bool small = model.Nodes.Length + (2 * model.Members.Length) <= MostTableRows;
        foreach (CaseResults loadCase in results.Cases.Take(MostCasesShown))
        {
            WriteHeadlines(loadCase);
            if (small)
                WriteTables(loadCase);
        }
        if (results.Cases.Length > MostCasesShown)
        {
            double worst = results.Cases.Skip(MostCasesShown).Max(loadCase => Math.Max(loadCase.Checks.Residual, loadCase.Checks.Balance));
            output.WriteLine($"\n.. and {Counted(results.Cases.Length - MostCasesShown, "more case")}, whose worst check is {Check(worst)}. --out writes them all.");
        }
        foreach (EnvelopeResults envelope in results.Envelopes.Take(MostCasesShown))
            WriteEnvelope(envelope, small);
        output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"\nSolved in {elapsed.TotalSeconds:0.00} s."));
    }

    private static string Counted(int count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Check(double value) => value == 0 ? "0" : value.ToString("0.0e0", CultureInfo.InvariantCulture);

    private static string Number(double value, double largest) => Math.Abs(value) <= Noise * largest ? "0" : value.ToString("g6", CultureInfo.InvariantCulture);

    private void WriteHeadlines(CaseResults loadCase)
    {
        output.WriteLine($"\nCase {Terminal.Printable(loadCase.Id)}");
        (Node? farthest, double distance) = (null, -1);
        foreach (Node node in model.Nodes)
        {
            double moved = loadCase.Displacement(node).Vector.Linear.Length;
            if (moved > distance)
                (farthest, distance) = (node, moved);
        }
        if (farthest is not null)
            output.WriteLine($"  largest displacement  {Number(distance, 0)} at node {Terminal.Printable(farthest.Id)}");

        CaseChecks checks = loadCase.Checks;
        Vector6 total = checks.Reactions.Vector;
        var sums = new string[model.Dimension];
        for (int c = 0; c < sums.Length; c++)
            sums[c] = $"{Components.Loads[c]} {Number(total[c], checks.ForceScale * Math.Max(1, checks.Balance * model.Supports.Length * 10 / Noise))}";
        output.WriteLine($"  total reactions       {string.Join(", ", sums)}");
        output.WriteLine($"  checks                residual {Check(checks.Residual)}, balance {Check(checks.Balance)}");
        foreach (NamedProbe probe in model.Probes.Take(MostTableRows))
            output.WriteLine($"  probe {Terminal.Printable(probe.Id),-15} {Number(loadCase.Probe(probe.Id), 0)}");
    }

    private void WriteEnvelope(EnvelopeResults envelope, bool small)
    {
        output.WriteLine($"\nEnvelope {Terminal.Printable(envelope.Id)} of {Counted(envelope.Cases.Length, "case")}");
        var table = new TextTable(1, ["", "max", "in", "min", "in"]);
        foreach (NamedProbe probe in model.Probes.Take(MostTableRows))
            Add($"probe {probe.Id}", envelope.Of(loadCase => loadCase.Probe(probe.Id)), 0);
        double moment = envelope.Cases.Max(loadCase => loadCase.Checks.ForceScale * loadCase.Size);
        foreach (Member member in small ? model.Members : [])
        {
            (SectionForce force, double scale) = member.Options.Type == MemberType.Truss ? (SectionForce.N, moment / envelope.Cases[0].Size) : (SectionForce.Mz, moment);
            Add($"{force} along {member.Id}", envelope.Along(member, force), scale);
        }
        if (small || !model.Probes.IsEmpty)
            table.Write(output);

        void Add(string label, EnvelopeRange range, double largest) => table.Add([label, Number(range.Max, largest), range.MaxCase, Number(range.Min, largest), range.MinCase]);
    }

    private void WriteTables(CaseResults loadCase)
    {
        double size = loadCase.Size, scale = loadCase.Checks.ForceScale;
        Table(["Displacements"], Components.Movements, size, 0, [.. model.Nodes.Select(node => new Row([node.Id], loadCase.Displacement(node).Vector))]);
        Table(["Reactions"], Components.Loads, 1 / size, scale, [.. model.Supports.Select(support => new Row([support.Node.Id], loadCase.Reaction(support.Node).Vector))]);
        Table(["Member forces", ""], Components.SectionForces, 1 / size, scale, [.. model.Members.SelectMany(Ends)]);
        Table(["Springs"], Components.Loads, 1 / size, scale, [.. model.Springs.Select(spring => new Row([spring.Axial is null ? spring.Id : $"{spring.Id} (axial)"], loadCase.Spring(spring).Vector))]);

        IEnumerable<Row> Ends(Member member) =>
            [new Row([member.Id, "start"], loadCase.Member(member).Start.Vector), new Row(["", "end"], loadCase.Member(member).End.Vector)];
    }

    private void Table(string[] labels, string[] names, double angularWeight, double largest, Row[] rows)
    {
        if (rows.Length == 0)
            return;
        foreach (Row row in rows)
            largest = Math.Max(largest, row.Values.Largest(angularWeight));
        int[] components = [.. Components.In(model.Dimension)];
        var table = new TextTable(labels.Length, [.. labels, .. Array.ConvertAll(components, c => names[c])]);
        foreach (Row row in rows)
            table.Add([.. row.Labels, .. Array.ConvertAll(components, c => Number(row.Values[c], c < 3 ? largest : largest / angularWeight))]);
        table.Write(output);
    }

    private sealed record Row(string[] Labels, Vector6 Values);
}
