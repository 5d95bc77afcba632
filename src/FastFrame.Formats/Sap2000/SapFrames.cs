namespace FastFrame.Formats;

/// <summary>A frame that has been added, with its weight per length at the ends of each stretch.</summary>
internal sealed record SapFrame(SplitMember Split, Node From, Node To, (SapStretch Stretch, double First, double Last)[] Weights);

/// <summary>Reads SAP2000's frames, with all that is assigned to them but loads.</summary>
internal sealed class SapFrames
{
    private static readonly string[] Actions = ["P", "V2", "V3", "T", "M2", "M3"];
    private static readonly string[] Modifiers = ["AMod", "AS2Mod", "AS3Mod", "JMod", "I22Mod", "I33Mod"];

    private readonly SapTables tables;
    private readonly Import import;
    private readonly SapJoints joints;
    private readonly SapSections sections;
    private readonly SapCases cases;
    private readonly OrderedDictionary<string, Entry> frames;
    private readonly Dictionary<string, OrderedDictionary<string, Entry>> assigned = [];
    private readonly Dictionary<string, SapFrame?> added = [];

    public SapFrames(SapTables tables, Import import, SapJoints joints, SapSections sections, SapCases cases, bool hasAddedMass)
    {
        (this.tables, this.import, this.joints, this.sections, this.cases) = (tables, import, joints, sections, cases);
        frames = Entry.Index(tables["CONNECTIVITY - FRAME"], "Frame");
        import.MemberIds.UnionWith(frames.Keys);
        var mesh = new SapMesh(tables, import, frames);
        var addedMasses =
            tables["FRAME ADDED MASS ASSIGNMENTS"].ToLookup(entry => entry.Find("Frame", frames), entry => hasAddedMass ? entry.Number("MassPerLen") : 0);
        foreach (Entry frame in import.Each(frames.Values))
            added[frame.Text("Frame")] = Add(frame, mesh, addedMasses[frame].Sum());
        joints.HoldInactive();
    }

    /// <summary>The frame that an entry names; null if it was left out.</summary>
    public SapFrame? Of(Entry entry) => entry.Find("Frame", added);

    private Entry? Row(string table, Entry frame) =>
        (assigned.TryGetValue(table, out var rows) ? rows : assigned[table] = tables.Assigned(table, "Frame", frames)).GetValueOrDefault(frame.Text("Frame"));

    private SapFrame? Add(Entry frame, SapMesh mesh, double addedMass)
    {
        (Node from, Node to) = (frame.Find("JointI", import.Nodes), frame.Find("JointJ", import.Nodes));
        Entry assignment = Row("FRAME SECTION ASSIGNMENTS", frame) ?? throw frame.Fault($"has frame \"{frame["Frame"]}\", to which no section is assigned.");
        (Entry? modifiers, Entry? offsets) =
            (Row("FRAME PROPERTY MODIFIERS", frame), Row("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", frame) ?? Row("FRAME END OFFSET ASSIGNMENTS", frame));
        double roll = Row("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", frame)?.Optional("Angle") ?? 0, length = (to.Position - from.Position).Length;
        if (Validation.IsNil(length, from, to))
            throw frame.Fault($"has frame \"{frame["Frame"]}\", whose joints are at the same place.");
        var line = Axes.Along((to.Position - from.Position).Unit, roll);
        MemberOptions options = Ends(frame);
        (double Start, double End) faces = (offsets?.Optional("LengthI") ?? 0, offsets?.Optional("LengthJ") ?? 0);
        if (faces.Start < 0 || faces.End < 0 || faces.Start + faces.End >= length)
            throw offsets!.Fault("has lengths that are negative, or leave nothing of the frame.");

        bool isCurved = frame.Yes("IsCurved");
        List<SapStretch> stretches = isCurved || assignment.Is("AnalSect", "None") ? [] : sections.StretchesOf(assignment, length, faces);
        Entry[] rows = [.. stretches.SelectMany(stretch => (Entry[])[stretch.Start, stretch.End]).Distinct()];
        Entry[] materials = [.. rows.Select(row => sections.MaterialRow(assignment, row)).Distinct()];
        (Vector3D startArm, Vector3D endArm) = Arms(Row("FRAME INSERTION POINT ASSIGNMENTS", frame), line, stretches);
        if (materials.Length != 1)
        {
            import.Unsupported(frame, isCurved ? "curved frames" : rows.Length == 0 ? "frames without a section" : "non-prismatic frames of several materials");
            return null;
        }
        if (rows.Any(SapSections.IsCoupled) && !IsBar(options, line))
            import.Unsupported(assignment, "products of inertia and eccentric shear centres of frames that bend");

        Vector6 factors = modifiers?.Six(Modifiers, 1) ?? Vector6.Of(_ => 1);
        Segment[] segments =
            [.. stretches.Select(s =>
                new Segment(
                    s.To - s.From,
                    sections.SectionOf(s.Start, factors),
                    s.Start == s.End ? null : sections.SectionOf(s.End, factors)) { Powers = s.Start == s.End ? null : s.Powers })];
        double[] densities = [.. rows.Select(row =>
            ((sections.MassPerLength(materials[0], row) * (modifiers?.Optional("MassMod") ?? 1)) + addedMass) / sections.SectionOf(row, factors).A!.Value)];
        if (densities.Max() - densities.Min() > 1e-9 * densities.Max())
            import.Block(Needs.Mass, frame, $"the mass of frame \"{frame["Frame"]}\" does not follow its area along its length.");

        Node[] chain = mesh.ChainOf(frame, from, to);
        var bent = Axes.Along((to.Position - from.Position + (endArm - startArm)).Unit, roll);
        double span = stretches[^1].To - stretches[0].From, weight = modifiers?.Optional("WeightMod") ?? 1;
        var member =
            new LongMember(
                frame.Text("Frame"),
                chain,
                sections.MaterialOf(materials[0], densities[0]),
                Tapers.Between(segments, -stretches[0].From / span, (1 - stretches[0].From) / span),
                Limited(frame, options, line, chain.Length > 2),
                x => Axes.Towards(x, bent.Y))
            {
                Eccentricity = (share, _) => startArm + (share * (endArm - startArm)),
                RigidZones = offsets is null ? default : RigidZones(offsets, faces, options, line, chain),
            };
        return new SapFrame(
            member.AddTo(import),
            from,
            to,
            [.. stretches.Select(s => (s, weight * sections.WeightPerLength(assignment, s.Start), weight * sections.WeightPerLength(assignment, s.End)))]);
    }

    private MemberOptions Ends(Entry frame)
    {
        (Entry? released, Entry? partial) = (Row("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", frame), Row("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", frame));
        (Direction start, Direction end) =
            (Components.Where(c => released?.Yes($"{Actions[c]}I") == true), Components.Where(c => released?.Yes($"{Actions[c]}J") == true));
        return new MemberOptions { StartReleases = start, EndReleases = end, StartSprings = SpringsAt(start, 'I'), EndSprings = SpringsAt(end, 'J') };

        Springs? SpringsAt(Direction free, char side) =>
            Springs.Of([.. Actions.Select((action, c) => free.Has(c) && partial?.Optional($"{action}{side}") is not 0 and double k ? k : (double?)null)]);
    }

    /// <summary>The rotations about a frame's own axes that the active directions allow.</summary>
    private Direction Turning(Axes line) => Components.Where(c => c >= 3 && line.ToGlobal(Vector6.Unit(c)).Only(joints.Active).Largest(1) > 1e-9);

    /// <summary>Whether its ends pass no moment.</summary>
    private bool IsBar(MemberOptions ends, Axes line) =>
        (ends.StartSprings, ends.EndSprings) == (null, null) && (Turning(line) & ~(ends.StartReleases & ends.EndReleases) & ~Direction.Rx) == 0;

    /// <summary>Limits act only in nonlinear cases.</summary>
    private MemberOptions Limited(Entry frame, MemberOptions ends, Axes line, bool isMeshed)
    {
        if (Row("FRAME TENSION AND COMPRESSION LIMITS", frame) is not Entry limits || !(limits.Yes("TensLimit") || limits.Yes("CompLimit")))
            return ends;
        bool isTie = limits.Yes("CompLimit"), twists = (Turning(line) & ~(ends.StartReleases | ends.EndReleases) & Direction.Rx) != 0;
        if (!cases.HasNonlinear)
            import.Warn("The tension and compression limits have no effect, since no case is nonlinear. SAP2000 ignores them too.");
        else if (cases.HasLinear)
            import.Unsupported(limits, "limits that act in the nonlinear cases but not in the linear ones");
        else if ((isTie && limits.Yes("TensLimit")) || (limits.Optional(isTie ? "Compression" : "Tension") ?? 0) != 0)
            import.Unsupported(limits, "limits other than no tension or no compression");
        else if (!IsBar(ends, line) || twists || isMeshed || ((ends.StartReleases | ends.EndReleases) & Components.Translations) != 0)
            import.Unsupported(limits, "limits of frames that are not pinned at both ends and free to twist");
        else
            return MemberOptions.Truss with { Only = isTie ? OneWay.Tension : OneWay.Compression };
        return ends;
    }

    /// <summary>A release lies at the face of the joint, and makes all of the end offset rigid in its plane of bending.</summary>
    private (double, double) RigidZones(Entry offsets, (double Start, double End) faces, MemberOptions ends, Axes line, Node[] chain)
    {
        double rigid = offsets.Optional("RigidFactor") is not (< 0 or > 1)
            ? offsets.Optional("RigidFactor") ?? 0
            : throw offsets.Fault("has a RigidFactor that is not from 0 to 1.");
        (double start, double end, double[] distances) =
            (Zone(faces.Start, ends.StartReleases), Zone(faces.End, ends.EndReleases), LongMember.Distances(chain));
        if (start < distances[1] && end < distances[^1] - distances[^2])
            return (start, end);
        import.Unsupported(offsets, "rigid zones that reach past a joint along the frame");
        return default;

        double Zone(double face, Direction released)
        {
            Direction planes = Turning(line) & ~Direction.Rx;
            Direction hinged =
                ((released & (Direction.Uy | Direction.Rz)) != 0 ? Direction.Rz : 0) | ((released & (Direction.Uz | Direction.Ry)) != 0 ? Direction.Ry : 0);
            if (face > 0 && rigid < 1 && (hinged & planes) != 0 && (planes & ~hinged) != 0)
                import.Unsupported(offsets, "the flexibility, in one plane, of end offsets whose ends are released in the other");
            return (hinged & planes) != 0 ? face : rigid * face;
        }
    }

    /// <summary>From each joint to the centroid.</summary>
    private (Vector3D Start, Vector3D End) Arms(Entry? insertion, Axes line, List<SapStretch> stretches)
    {
        if (insertion is null || stretches.Count == 0)
            return default;
        Axes given = insertion["CoordSys"] is null ? line : joints.SystemOf(insertion, line);
        (Vector3D start, Vector3D end) = (given.ToGlobal(insertion.Vector("JtOffsetXI", "JtOffsetYI", "JtOffsetZI")),
            given.ToGlobal(insertion.Vector("JtOffsetXJ", "JtOffsetYJ", "JtOffsetZJ")));
        if (!insertion.Yes("Transform", standard: insertion.Yes("StiffTransform", standard: true)))
        {
            if (start != end)
                import.Unsupported(insertion, "joint offsets that turn or shorten a frame without transforming its stiffness");
            return default;
        }
        int point = int.TryParse((insertion["CardinalPt"] ?? "10").Split(' ')[0], out int number) && number is >= 1 and <= 11
            ? number
            : throw insertion.Fault("has a CardinalPt that is not from 1 to 11.");
        if ((SapSections.CentroidFrom(stretches[0].Start, point), SapSections.CentroidFrom(stretches[^1].End, point)) is (Vector3D first, Vector3D last)
            && (point == 10 || !insertion.Yes("Mirror3")))
        {
            return (start + line.ToGlobal(first), end + line.ToGlobal(last));
        }

        import.Unsupported(insertion, "cardinal points of sections that are mirrored, or whose outline it does not know");
        return (start, end);
    }
}
