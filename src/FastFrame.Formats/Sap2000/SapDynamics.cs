namespace FastFrame.Formats;

/// <summary>Reads SAP2000's masses and response spectra. What it cannot read stops only the analyses that need it.</summary>
internal sealed class SapDynamics(SapTables tables, Import import, SapJoints joints)
{
    private static readonly string[] Masses = ["Mass1", "Mass2", "Mass3", "MMI1", "MMI2", "MMI3"];

    // The rows of the default source. Only the first has its settings.
    private readonly Entry[] source =
        tables["MASS SOURCE"].GroupBy(row => row["MassSource"]).OrderByDescending(rows => rows.First().Yes("IsDefault")).FirstOrDefault()?.ToArray() ?? [];

    public bool CountsElements => source.Length == 0 || source[0].Yes("Elements", standard: true);

    public bool CountsAddedMass => source.Length == 0 || source[0].Yes("Masses", standard: true);

    public IEnumerable<string> Patterns => LoadTerms.Select(term => term.Text("LoadPat"));

    private Entry[] LoadTerms => source.Length > 0 && source[0].Yes("Loads") ? Array.FindAll(source, row => row["LoadPat"] is not null) : [];

    public void Add(SapLoads loads, SapCases cases, double? gravity)
    {
        foreach (Entry mass in import.Each(tables["JOINT ADDED MASS ASSIGNMENTS"].Where(_ => CountsAddedMass)))
        {
            Axes own = joints.AxesOf(joints.Of(mass));
            if (SapJoints.Transposed(
                mass.Six(Masses) + mass.Six(SapJoints.Movements), mass["CoordSys"] is null ? own : joints.SystemOf(mass, own), Axes.Global) is Vector6 global)
            {
                import.Builder.AddMass(joints.Of(mass), global);
            }
            else
            {
                import.Block(Needs.Mass, mass, "masses that differ between turned axes cannot be read.");
            }
        }
        if (tables["MASSES 1 - MASS SOURCE"].Find(old => !old.Is("MassFrom", "Elements")) is Entry old)
            import.Block(Needs.Mass, old, "a mass source in this old form cannot be read.");
        if (LoadTerms.Length > 0)
            AddMassSource(loads, gravity);
        foreach (Entry definition in import.Each(cases.Defined.Values.Where(definition => !SapCases.IsStatic(definition))))
        {
            string name = $"case \"{definition["Case"]}\"";
            if (definition.Is("Type", "LinRespSpec"))
            {
                AddSpectrum(definition, name);
            }
            else if (definition.Text("Type").EndsWith("Hist", StringComparison.OrdinalIgnoreCase))
            {
                import.Block(Needs.Histories, definition, $"{name} is a time history, which is not read from SAP2000 files.");
            }
            else if (!definition.Is("Type", "LinModal"))
            {
                import.Warn($"The {name} is left out, as FastFrame has no analysis of type {definition["Type"]}.");
            }
            else if (!SapCases.StartsUnloaded(definition)
                || (definition["MassSource"] is string other && other != source.FirstOrDefault()?["MassSource"] && !definition.Is("MassSource", "Default")))
            {
                import.Block(Needs.Mass, definition, $"the modal {name} uses the stiffness of a loaded structure, or another mass source than the default.");
            }
        }
    }

    private void AddMassSource(SapLoads loads, double? gravity)
    {
        if (gravity is null)
        {
            import.Block(Needs.Mass, source[0], "the mass source has loads, but the file gives no units, so gravity is unknown.");
            return;
        }
        LoadCaseBuilder weights = import.Builder.AddCase(
            Import.Free(
                source[0]["MassSource"] ?? "mass", id => import.Builder.Cases.Find(id) is not null || import.Builder.Combinations.Find(id) is not null));
        foreach (Entry term in LoadTerms)
            loads.Add(weights, term, "LoadPat", term.Optional("Multiplier") ?? 1);
        import.Builder.MassSource(gravity.Value, (weights.Id, 1));
    }

    private void AddSpectrum(Entry definition, string name)
    {
        string id = definition.Text("Case");
        Entry general = tables["CASE - RESPONSE SPECTRUM 1 - GENERAL"].Find(row => row["Case"] == id) ?? definition;
        Entry[] parts = [.. tables["CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS"].Where(row => row["Case"] == id)];
        Entry[] points = parts.Length == 1 ? [.. tables["FUNCTION - RESPONSE SPECTRUM - USER"].Where(row => row["Name"] == parts[0]["Function"])] : [];
        double damping = general.Optional("ConstDamp") ?? 0.05;
        Direction? direction = parts.Length == 1 ? DirectionOf(parts[0]) : null;
        string? lacks = parts.Length != 1 ? $"has {parts.Length} loads, where one is needed"
            : direction is null ? "acts along no global axis"
            : points.Length == 0 ? $"uses function \"{parts[0]["Function"]}\", which is not given by its points"
            : points.Any(point => point["Period"] is null || point["Accel"] is null || point.Number("Period") < 0 || point.Number("Accel") < 0)
                || points.Zip(points[1..]).Any(pair => pair.Second.Number("Period") < pair.First.Number("Period"))
                ? "has a function whose points are incomplete, negative or out of order"
            : damping is < 0 or >= 1 ? "has a damping that is no ratio"
            : general["ModalCombo"] is not null && !general.Is("ModalCombo", "CQC") && !general.Is("ModalCombo", "SRSS")
                ? $"combines its modes by {general["ModalCombo"]}, not by CQC or SRSS"
            : general.Optional("GMCf2") > 0 ? "has a rigid response"
            : general.Optional("EccenRatio") > 0 ? "has an accidental eccentricity"
            : general["DampingType"] is not null && !general.Is("DampingType", "Constant") ? "has damping that is not constant"
            : points[0].Optional("FuncDamp") is > 0 and double drawnFor && drawnFor != damping ? "has another damping than its function"
            : null;
        if (lacks is not null)
        {
            import.Block(Needs.Spectra, general, $"the spectrum {name} {lacks}.");
            return;
        }
        double scale = Math.Abs(parts[0].Optional("TransAccSF") ?? 1);
        import.Builder.Spectrum(id, new Spectrum(direction!.Value, [.. points.Select(point => (point.Number("Period"), scale * point.Number("Accel")))])
        {
            Damping = damping,
            Combine = general.Is("ModalCombo", "SRSS") ? ModalCombination.Srss : ModalCombination.Cqc,
        });
    }

    private Direction? DirectionOf(Entry load)
    {
        int axis = Array.FindIndex(SapJoints.Movements[..3], name => load.Is("LoadName", name));
        Vector6 along =
            axis < 0 ? default : joints.SystemOf(load, Axes.Global).ToGlobal(SupportAxes.Turned(load.Optional("Angle") ?? 0).Unit.ToGlobal(Vector6.Unit(axis)));
        return Math.Abs(along[along.MainComponent]) > 1 - 1e-12 ? Components.ToDirection(along.MainComponent) : null;
    }
}
