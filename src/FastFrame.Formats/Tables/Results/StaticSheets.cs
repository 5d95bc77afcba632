namespace FastFrame.Formats;

/// <summary>Lays static and spectrum results out as tables, with a row for each case and place.</summary>
internal sealed class StaticSheets(StaticResults results, int stations)
{
    private readonly Model model = results.Model;
    private readonly VectorColumns vector = new(results.Model.Dimension);

    /// <summary>The rows of its longest table, for so many cases.</summary>
    public static long MostRows(Model model, int cases, int stations) =>
        Math.Max(cases, model.Envelopes.Length) * Math.Max(
            (long)model.Members.Length * (stations == 0 ? 1 : Math.Max(stations, 2 * Components.In(model.Dimension).Length)),
            Math.Max(model.Nodes.Length, Math.Max(model.Springs.Length, model.Probes.Length)));

    public IEnumerable<Sheet> Sheets()
    {
        bool space = model.Dimension == 3;
        string[] plan = space ? ["x", "y"] : ["x"];
        Sheet[][] enveloped =
        [
            Both("displacements", "node", model.Nodes, node => node.Id, vector.Movements, (found, node) => vector.Of(found.Displacement(node).Vector)),
            Both("reactions", "node", model.Supports, support => support.Node.Id, vector.Loads, (found, support) =>
                vector.Of(found.Reaction(support.Node).Vector)),
            Both(
                "memberForces",
                "member",
                model.Members,
                member => member.Id,
                [.. Prefixed("start", vector.Forces), .. Prefixed("end", vector.Forces)],
                (found, member) => EndForces(found.Member(member))),
            Both("springForces", "spring", model.Springs, spring => spring.Id, vector.Loads, (found, spring) => vector.Of(found.Spring(spring).Vector)),
            Both("probeValues", "probe", model.Probes, probe => probe.Id, ["value"], (found, probe) => [found.Probe(probe.Id)]),
            Both(
                "storeyResults",
                "storey",
                model.IsBuilding && !results.Cases.IsEmpty ? results.Cases[0].Storeys.Index() : [],
                storey => storey.Item.Id,
                [
                    "elevation", .. Prefixed("displacement", plan), .. space ? (string[])["twist"] : [], .. Prefixed("driftRatio", plan),
                    .. Prefixed("maxDriftRatio", plan), .. Prefixed("shear", plan),
                ],
                (found, storey) => StoreyRow(found.Storeys[storey.Index])),
        ];
        IEnumerable<CaseResults> buildings = model.IsBuilding ? results.Cases : [];
        return
        [
            .. enveloped.Select(both => both[0]),
            new("stations", ["case", "member", "at", .. vector.Forces, .. vector.Movements], Along(Stations)),
            new("extremes", ["case", "member", "component", "max", "maxAt", "min", "minAt"], Along(Extremes)),
            new("baseResults", ["case", .. Prefixed("shear", plan), .. Prefixed("overturningMoment", space ? plan : ["z"])], buildings.Select(found =>
                VectorColumns.Row(
                    [found.Id], [.. InPlan(found.Base.Shear), .. space ? InPlan(found.Base.OverturningMoment) : [found.Base.OverturningMoment.Z]]))),
            new("slackMembers", ["case", "member"], results.Cases.SelectMany(found => found.SlackMembers.Select(member => (Cell[])[found.Id, member.Id]))),
            new(
                "checks",
                ["case", "residual", "balance", .. Prefixed("loads", vector.Loads), .. Prefixed("reactions", vector.Loads)],
                results.Cases.Select(found =>
                    VectorColumns.Row(
                        [found.Id],
                        [found.Checks.Residual, found.Checks.Balance, .. vector.Of(found.Checks.Loads.Vector), .. vector.Of(found.Checks.Reactions.Vector)]))),
            .. enveloped.Select(both => both[1]),
            new("extremesEnvelope", ["envelope", "member", "component", "max", "maxCase", "min", "minCase"], stations == 0 ? [] :
                from envelope in results.Envelopes
                from member in model.Members
                from c in vector.Components
                select (Cell[])[envelope.Id, member.Id, Components.SectionForces[c], .. Cells(envelope.Along(member, (SectionForce)c))]),
        ];

        double[] StoreyRow(StoreyResults storey) =>
            [
                storey.Elevation, .. InPlan(storey.Displacement), .. space ? (double[])[storey.Twist] : [], .. InPlan(storey.DriftRatio),
                .. InPlan(storey.MaxDriftRatio), .. InPlan(storey.Shear),
            ];

        double[] InPlan(Vector3D v) => space ? [v.X, v.Y] : [v.X];
    }

    private static IEnumerable<string> Prefixed(string prefix, string[] names) => names.Select(name => $"{prefix}.{name}");

    private static Cell[] Cells(EnvelopeRange range) => [range.Max, range.MaxCase, range.Min, range.MinCase];

    private double[] EndForces(MemberResults along) => [.. vector.Of(along.Start.Vector), .. vector.Of(along.End.Vector)];

    /// <summary>A table of the cases, and one of the envelopes.</summary>
    private Sheet[] Both<T>(string name, string kind, IEnumerable<T> places, Func<T, string> idOf, string[] columns, Func<CaseResults, T, double[]> values) =>
    [
        new(
            name,
            ["case", kind, .. columns],
            results.Cases.SelectMany(found => places.Select(place => VectorColumns.Row([found.Id, idOf(place)], values(found, place))))),
        new(
            $"{name}Envelope",
            ["envelope", kind, .. columns.SelectMany(column => Prefixed(column, ["max", "maxCase", "min", "minCase"]))],
            from envelope in results.Envelopes
            from place in places
            let ofCase = envelope.Cases.Select(found => values(found, place)).ToArray()
            select (Cell[])[envelope.Id, idOf(place), .. Enumerable.Range(0, columns.Length).SelectMany(c => Cells(envelope.Range(k => ofCase[k][c])))]),
    ];

    private IEnumerable<Cell[]> Along(Func<Member, MemberResults, IEnumerable<Cell[]>> rows) => stations == 0 ? [] :
        from found in results.Cases
        from member in model.Members
        from row in rows(member, found.Member(member))
        select (Cell[])[found.Id, member.Id, .. row];

    private IEnumerable<Cell[]> Stations(Member member, MemberResults along) =>
        Enumerable.Range(0, stations).Select(i => CaseWriter.Station(member, i, stations))
            .Select(station => VectorColumns.Row(
                [station.At], [.. vector.Of(along.ForcesAt(station.At, station.Side).Vector), .. vector.Of(along.DisplacementAt(station.At).Vector)]));

    private IEnumerable<Cell[]> Extremes(Member member, MemberResults along) =>
        vector.Components.Select(c => (Name: Components.SectionForces[c], Of: along.ExtremesOf((SectionForce)c)))
            .Concat(vector.Components.Select(c => (Name: Components.Movements[c], Of: along.ExtremesOf(Components.ToDirection(c)))))
            .Select(found => (Cell[])[found.Name, found.Of.Max, found.Of.MaxAt, found.Of.Min, found.Of.MinAt]);
}
