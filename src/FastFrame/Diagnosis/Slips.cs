using static FastFrame.EndNumbers;

namespace FastFrame;

/// <summary>Finds what is valid in a model but is probably not meant.</summary>
internal sealed class Slips(Structure structure)
{
    /// <summary>A distance below this share of a member's length is no gap that anyone meant.</summary>
    private const double Near = 1e-4;

    private const int MostListed = 10;

    private readonly Model model = structure.Model;
    private readonly PointTree nodes = new([.. structure.Model.Nodes.Select(node => node.Position)]);

    public IEnumerable<string> Find()
    {
        Parts tied = Tied();
        return [
            .. Warning("Nodes at the same place are not joined", CoincidentNodes(tied)),
            .. Warning("Members run between the same nodes", DuplicateMembers()),
            .. Warning("A node lies on a member without joining it", NodesOnMembers(tied)),
            .. SeparateParts()];
    }

    private static string[] Warning(string heading, IEnumerable<string> found) =>
        found.ToArray() is { Length: > 0 } all
            ? [$"{heading}: {string.Join("; ", all.Take(MostListed))}{(all.Length > MostListed ? $"; and {all.Length - MostListed} more" : "")}."]
            : [];

    /// <summary>Nodes that a spring, a rigid body or a tie joins are where they are on purpose.</summary>
    private Parts Tied()
    {
        var tied = new Parts(structure.NodeCount);
        foreach (Spring spring in model.Springs)
            tied.Join(spring.From, spring.To);
        foreach (Constraint tie in model.Constraints.Where(tie => tie.Kind != ConstraintKind.Diaphragm))
            Array.ForEach(tie.Nodes, node => tied.Join(tie.Nodes[0], node));
        return tied;
    }

    /// <summary>A node that only a diaphragm holds may lie anywhere.</summary>
    private bool IsLeader(int node) => !structure.IsTouched(node) && structure.Freedoms.Engaged[node] != 0;

    private IEnumerable<string> CoincidentNodes(Parts tied)
    {
        var pairs = new HashSet<(int, int)>();
        foreach (Node node in model.Nodes.Where(node => !IsLeader(node.Index)))
        {
            Member[] members = Array.ConvertAll(structure.EndsAt(node.Index).ToArray(), end => model.Members[ItemOf(end)]);
            double reach = Near * (members.Length == 0 ? structure.Extent.TypicalLength : members.Min(member => member.Length));
            int? twin = nodes.Find(node.Position, node.Position, reach, other =>
                tied[other] != tied[node.Index] && !IsLeader(other)
                    && !Array.Exists(members, member => member.From.Index == other || member.To.Index == other));
            if (twin is int found && pairs.Add((Math.Min(found, node.Index), Math.Max(found, node.Index))))
                yield return $"\"{node.Id}\" and \"{model.Nodes[found].Id}\"";
        }
    }

    /// <summary>A cable beside a strut, or two members with different offsets, are not duplicates.</summary>
    private IEnumerable<string> DuplicateMembers()
    {
        var first = new Dictionary<(int, Vector3D, int, Vector3D, OneWay?), Member>();
        foreach (Member member in model.Members)
        {
            (int from, int to, MemberOptions options) = (member.From.Index, member.To.Index, member.Options);
            var key =
                from < to ? (from, options.StartOffset, to, options.EndOffset, options.Only) : (to, options.EndOffset, from, options.StartOffset, options.Only);
            if (!first.TryAdd(key, member))
                yield return $"\"{first[key].Id}\" and \"{member.Id}\"";
        }
    }

    private IEnumerable<string> NodesOnMembers(Parts tied)
    {
        foreach (Member member in model.Members)
        {
            Vector3D start = member.From.Position + member.Options.StartOffset, end = start + member.Chord;
            double reach = Near * member.Length;
            int? found = nodes.Find(start, end, reach, node =>
                Math.Min((model.Nodes[node].Position - start).Length, (model.Nodes[node].Position - end).Length) > reach
                && tied[node] != tied[member.From.Index] && tied[node] != tied[member.To.Index] && !IsLeader(node));
            if (found is int index)
                yield return $"{model.Nodes[index]} on {member}";
        }
    }

    private string[] SeparateParts()
    {
        var parts = Parts.Of(model);
        Node[][] all = [.. model.Nodes.Where(node => structure.IsTouched(node.Index)).GroupBy(node => parts[node.Index]).Select(part => part.ToArray())
            .OrderByDescending(part => part.Length)];
        return Warning(
            $"The model has {all.Length} parts that nothing joins. Beside the largest, these are",
            all.Skip(1).Select(part => Names.List("node", Array.ConvertAll(part, node => node.Id))));
    }
}
