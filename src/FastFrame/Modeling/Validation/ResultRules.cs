namespace FastFrame;

/// <summary>What combinations, envelopes and probes must satisfy. They may name what is added later, so they are checked at the end.</summary>
internal static class ResultRules
{
    public static string? Check(ModelBuilder model, Combination combination, HashSet<string> cyclic)
    {
        string owner = $"combination \"{combination.Id}\"";
        if (model.Cases.Find(combination.Id) is not null)
            return $"{owner} has the id of a load case. They share one set of ids.";
        if (Array.Find(combination.Factors, term => !double.IsFinite(term.Factor)).Id is string infinite)
            return $"{owner} has a factor for \"{infinite}\" that is not a finite number.";
        return Unknown(model, owner, [.. combination.Factors.Select(term => term.Id)])
            ?? (cyclic.Contains(combination.Id) ? $"{owner} includes itself, or a combination that does." : null);
    }

    public static string? Check(ModelBuilder model, Envelope envelope) => Unknown(model, $"envelope \"{envelope.Id}\"", envelope.Of);

    public static string? Check(ModelBuilder model, string id, Probe probe)
    {
        string? fault = probe switch
        {
            _ when !Components.DirectionsIn(model.Dimension).Has(probe.Component) => "asks for a component that a plane model does not have.",
            { Member: Member member } => LoadRules.Position(member, probe.At, "lies"),
            { Kind: ProbeKind.Reaction, Node: Node node } when model.SupportOf(node) is null => $"asks for a reaction of {node}, which has no support.",
            { Kind: ProbeKind.ChordRotation } when model.Dimension != 2 => "asks for the rotation of a chord, which only a plane model has.",
            { Node: Node from, OtherNode: Node to } when Validation.IsNil((to.Position - from.Position).Length, from, to) =>
                $"spans {from} and {to}, which are at the same place.",
            _ => null,
        };
        return fault is null ? null : $"probe \"{id}\" {fault}";
    }

    /// <summary>The combinations, each after those that it includes. Any that lead into a cycle are left out.</summary>
    public static List<Combination> InOrder(IReadOnlyList<Combination> combinations)
    {
        HashSet<string> ids = [.. combinations.Select(combination => combination.Id)];
        var users = combinations.SelectMany(user => user.Factors.Select(term => (term.Id, User: user))).ToLookup(use => use.Id, use => use.User);
        var waiting = combinations.ToDictionary(combination => combination, combination => combination.Factors.Count(term => ids.Contains(term.Id)));
        List<Combination> ordered = [.. combinations.Where(combination => waiting[combination] == 0)];
        for (int next = 0; next < ordered.Count; next++)
            ordered.AddRange(users[ordered[next].Id].Where(user => --waiting[user] == 0));
        return ordered;
    }

    public static string? Unknown(ModelBuilder model, string owner, string[] ids)
    {
        if (ids.Length == 0)
            return $"{owner} names no load case.";
        var seen = new HashSet<string>();
        foreach (string id in ids)
        {
            if (model.Cases.Find(id) is null && model.Combinations.Find(id) is null)
                return $"{owner} names \"{id}\", which is no load case or combination.{Names.Suggestion(id, model.Cases.Ids.Concat(model.Combinations.Ids))}";
            if (!seen.Add(id))
                return $"{owner} names \"{id}\" twice.";
        }
        return null;
    }
}
