namespace FastFrame.Formats;

/// <summary>Reads SAF's materials and cross-sections as members ask for them, so unused ones cannot be at fault.</summary>
internal sealed class SafSections(SafBook book, Import import, bool isDepthAlongZ)
{
    private readonly OrderedDictionary<string, Entry> materials = Entry.Index(book[SafSheet.Material], "Name");
    private readonly OrderedDictionary<string, Entry> tapers = Entry.Index(book[SafSheet.Varying], "Name");
    private readonly OrderedDictionary<string, Entry> sections = Entry.Index(book[SafSheet.Section], "Name");
    private readonly Dictionary<(Entry Row, bool IsShapeOnly), Section> made = [];
    private readonly HashSet<(Entry, string)> reported = [];

    /// <summary>A member's material and segments; null if they are unsupported.</summary>
    public (Material Material, Segment[] Segments)? Of(Entry member, bool isBar)
    {
        Entry? taper = member["Arbitrary definition"] is null ? null : member.Find("Arbitrary definition", tapers);
        List<(double Fraction, Entry[] Ends)> spans = taper is null ? [(1, [member.Find("Cross section", sections)])] : [];
        for (int n = 1; taper?[$"Cross sections {n}"] is string names; n++)
        {
            string[] ends = sections.ContainsKey(names) ? [names] : names.Split([',', ';'], StringSplitOptions.TrimEntries);
            spans.Add((taper.Number($"Span {n}"), [.. ends.Select(name => taper.Find($"Cross sections {n}", name, sections)).Distinct()]));
            if (taper[$"Alignment {n}"] is not null && !taper.Is($"Alignment {n}", "Centre"))
                Report(taper, "alignments other than Centre, which bend a member's axis");
        }
        if (taper is not null && (spans.Exists(span => !(span.Fraction > 0) || span.Ends.Length > 2) || Math.Abs(spans.Sum(span => span.Fraction) - 1) > 1e-3))
            throw taper.Fault("needs one or two cross-sections for each span, and positive spans that add up to 1.");

        Entry[] rows = [.. spans.SelectMany(span => span.Ends).Distinct()];
        if (rows.Select(row => row.Text("Material")).Distinct().ToArray() is not [string name]
            || (!materials.ContainsKey(name) && name.Contains(';', StringComparison.Ordinal)))
        {
            Report(taper ?? rows[0], "members of several materials");
        }
        else if (spans.Exists(span => span.Ends is [Entry start, Entry end] && (ShapeOf(start) is null || ShapeOf(start)?.Kind != ShapeOf(end)?.Kind)))
        {
            Report(taper!, "tapers between sections that are not of one parametric shape which it knows");
        }
        else if (spans.Exists(span => span.Ends.Length == 2 && !Array.TrueForAll(span.Ends, FollowsItsShape)))
        {
            Report(taper!, "tapers between sections whose stated A, Iy or Iz are not those of their shapes");
        }
        else if (Array.FindAll(rows, row => Lacks(row, isBar)) is [] && MaterialOf(rows[0].Find("Material", materials)) is Material material)
        {
            return (material,
                [.. spans.Select(span => span.Ends is [Entry start, Entry end]
                    ? new Segment(span.Fraction, SectionOf(start, true), SectionOf(end, true))
                    : new Segment(span.Fraction, SectionOf(span.Ends[0], false)))]);
        }

        return null;
    }

    /// <summary>The depth and width of a prismatic member whose centroid is in the middle of them; else null.</summary>
    public (double Depth, double Width)? SizeOf(Entry member) =>
        member["Arbitrary definition"] is null && ShapeOf(member.Find("Cross section", sections), evenRounded: true) is { Kind: not ShapeKind.Tee } shape
            ? (shape.H, shape.Width)
            : null;

    /// <summary>Rounded corners change the properties, so such a shape is not one of ours.</summary>
    private static SectionShape? ShapeOf(Entry section, bool evenRounded = false)
    {
        if (section["Parameters"] is null || section["Shape"] is not string shape
            || (section["Cross-section type"] is not null && !section.Is("Cross-section type", "Parametric")))
        {
            return null;
        }

        return (Entry.Normal(shape), section.Numbers("Parameters")) switch
        {
            ("rectangle", [var h, var b]) => new SectionShape(ShapeKind.Rectangle, b, h, 0, 0),
            ("circle", [var d]) => new SectionShape(ShapeKind.Circle, 0, d, 0, 0),
            ("pipe", [var d, var t]) => new SectionShape(ShapeKind.Pipe, 0, d, t, 0),
            ("isection", [var h, var top, var bottom, var bottomThickness, var topThickness, var web]) when top == bottom && topThickness == bottomThickness =>
                new SectionShape(ShapeKind.I, top, h, web, topThickness),
            ("irolled", [var h, var b, var flange, var web, var radius]) when radius == 0 || evenRounded => new SectionShape(ShapeKind.I, b, h, web, flange),
            ("tsection", [var h, var b, var flange, var web]) => new SectionShape(ShapeKind.Tee, b, h, web, flange),
            ("tube", [var h, var b, var wall, var outer, var inner]) when (outer == 0 && inner == 0) || evenRounded =>
                new SectionShape(ShapeKind.Box, b, h, wall, wall),
            _ => null,
        };
    }

    private void Report(Entry entry, string what)
    {
        if (reported.Add((entry, what)))
            import.Unsupported(entry, what);
    }

    /// <summary>A taper follows the dimensions. Programs round, and compute It in many ways.</summary>
    private bool FollowsItsShape(Entry row)
    {
        (Vector6 own, Vector6 stated) =
            (SectionOf(row, isShapeOnly: true).Properties, row.Six(["A", "", "", "It", isDepthAlongZ ? "Iz" : "Iy", isDepthAlongZ ? "Iy" : "Iz"]));
        Direction differing = Components.Where(c => stated[c] != 0 && Math.Abs(stated[c] - own[c]) > 5e-3 * own[c]);
        if (differing == Direction.Rx)
            import.Warn($"In a taper, the torsion constant comes from the shape of cross-section \"{row["Name"]}\", not from its stated It.");
        return (differing & ~Direction.Rx) == 0;
    }

    private bool Lacks(Entry section, bool isBar)
    {
        string[] lacking = ShapeOf(section) is not null
            ? []
            : [.. (isBar ? ["A"] : (string[])["A", "Iy", "Iz", "It"]).Where(name => section[name] is null || !(section.Optional("A") > 0))];
        if (lacking.Length > 0)
            Report(section, $"cross-sections in use that lack {Names.Joined(lacking)}, and have no parametric shape which it knows");
        return lacking.Length > 0;
    }

    private Section SectionOf(Entry row, bool isShapeOnly)
    {
        SectionShape? shape = ShapeOf(row);
        Vector6 own = shape?.Properties() ?? default;
        (double? area, double? torsion, double? weak, double? strong) =
            isShapeOnly ? default : (Stated("A", 0), Stated("It", 3), Stated(isDepthAlongZ ? "Iz" : "Iy", 4), Stated(isDepthAlongZ ? "Iy" : "Iz", 5));
        (Entry, bool) key = (row, (area ?? torsion ?? weak ?? strong) is null);
        if (made.TryGetValue(key, out Section? known))
            return known;
        string id = Import.Free(row.Text("Name"), other => import.Builder.Sections.Find(other) is not null);
        return made[key] =
            import.Builder.Add((shape is null ? new Section() : new Section(shape.Value)) with { Id = id, A = area, J = torsion, Iy = weak, Iz = strong });

        // Beside a shape, a zero only means that a program has not computed it.
        double? Stated(string name, int c) =>
            row.Optional(name) is double value && (shape is null || (value != 0 && Math.Abs(value - own[c]) > 1e-12 * own[c])) ? value : null;
    }

    private Material? MaterialOf(Entry row)
    {
        if (import.Builder.Materials.Find(row.Text("Name")) is Material known)
            return known;
        if (row["E modulus"] is null)
        {
            Report(row, "materials in use that give no E modulus");
            return null;
        }
        double? shearModulus = row.Optional("G modulus") is > 0 and double given ? given : null;
        return import.Builder.Add(new Material
        {
            Id = row.Text("Name"),
            E = row.Number("E modulus"),
            G = shearModulus,
            Nu = shearModulus is null ? row.Optional("Poisson coefficient") : null,
            Alpha = row.Optional("Thermal expansion"),
            Density = row.Optional("Unit mass"),
        });
    }
}
