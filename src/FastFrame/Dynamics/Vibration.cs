using FastFrame.Sparse;

namespace FastFrame;

/// <summary>What the dynamic analyses share: a structure that is proved sound, its factor, its mass and its modes.</summary>
internal sealed class Vibration : IDisposable
{
    /// <summary>Between joints that turn, a member's period is up to about 2.3 times that between held ones.</summary>
    private const double CoarseShare = 0.4;

    private const double WarnAboveResidual = 1e-6;

    /// <exception cref="ModelException">The model has what a linear dynamic analysis cannot take.</exception>
    public Vibration(Model model, MassKind kind, Needs needs, AnalysisOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(model);
        ThrowIfUnfit(model, needs | Needs.Mass);
        Run = new AnalysisRun(options, cancellation) { AddsMatrices = true };
        Structure = Run.Prepare(model);
        Solver = new StaticSolver(Structure, 1, Run);
        try
        {
            Solver.Stiffness.Solve([]);
            Mass = new MassMatrix(Structure, kind, Structure.Holds.Length == 0 ? null : IdleProbe.Of(Structure, Solver.Stiffness), Run.Threads);
        }
        catch
        {
            Dispose();
            throw;
        }
        Pencil = new VibrationPencil(Mass, Solver.Stiffness);
        Warnings = [.. Structure.Warnings, .. Mass.Warning is null ? [] : (string[])[Mass.Warning]];
    }

    public AnalysisRun Run { get; }

    public Structure Structure { get; }

    public StaticSolver Solver { get; }

    public MassMatrix Mass { get; }

    public VibrationPencil Pencil { get; }

    public List<string> Warnings { get; }

    /// <exception cref="ModelException">No mass is free to move.</exception>
    public EigenPair[] Pairs(int count) => EigenSolver.Lowest(Pencil, count, Run) is { Length: > 0 } pairs ? pairs : throw new ModelException(
        "the model has no mass that is free to move. Give its materials a density, or add masses or a massSource.");

    public ModalResults Modes(int count)
    {
        EigenSolver.ThrowIfBad(count);
        EigenPair[] pairs = Pairs(count);
        Run.Begin(AnalysisPhase.Recover);
        var ground = new GroundMotions(Mass, Pencil, Run.Threads);
        foreach (EigenPair pair in pairs)
            Dense.Scale(pair.Vector, Math.Sqrt(pair.Value));
        for (int first = 0, end; first < pairs.Length; first = end)
        {
            end = first + pairs.Skip(first).TakeWhile(pair => (1 - EigenSolver.Repeated) * pair.Value <= pairs[first].Value).Count();
            if (end > first + 1)
                ground.Align([.. pairs[first..end].Select(pair => pair.Vector)], new Block(Pencil.Order, Run.Threads));
        }

        Vector6 free = ground.Spread(d => ground.FreeMasses[d]);
        var modes = new VibrationMode[Math.Min(count, pairs.Length)];
        Workers.For(modes.Length, Run.Threads, (n, _) => modes[n] = new VibrationMode(Structure, pairs[n], ground.Participation(pairs[n].Vector), free));
        if (pairs.Length < count)
            Warnings.Add($"The structure has only {pairs.Length} of the {count} modes that were asked for: one for each movement that has mass.");
        if (pairs.Length > count)
            Warnings.Add($"Mode {count + 1} has the same period as mode {count}, and is left out. Ask for more modes to have them both.");
        if (Array.FindIndex(modes, mode => mode.Residual > WarnAboveResidual) is >= 0 and int rough)
            Warnings.Add($"Mode {rough + 1} lost digits to rounding: its residual is {Validation.Text(modes[rough].Residual)}. Members that are very short or very stiff are the usual cause.");
        WarnIfCoarse(modes);
        return new ModalResults(Structure.Model, [.. modes], free, [.. ground.Components.Select(Components.ToDirection)], Warnings, Run.Statistics);
    }

    public void Dispose() => Solver.Dispose();

    private static void ThrowIfUnfit(Model model, Needs needs)
    {
        if (model.Obstacles.Where(obstacle => (obstacle.Blocks & needs) != 0).Select(obstacle => obstacle.Error).ToArray() is { Length: > 0 } errors)
            throw new ModelException([.. errors]);
        if (needs.HasFlag(Needs.Spectra) ? model.Spectra.Length == 0 : needs.HasFlag(Needs.Histories) && model.Histories.Length == 0)
            throw new ModelException($"the model has no {(needs.HasFlag(Needs.Spectra) ? "spectra" : "histories")}.");
        if (model.HasOneWayBars)
        {
            throw new ModelException($"a linear dynamic analysis cannot take the one-way {Names.List("member", [.. model.Members.Where(member => member.Options.Only is not null).Select(member => member.Id)])}. "
                + "Remove \"only\" from bars that stay taut, and keep one brace of each crossed pair.");
        }
    }

    /// <summary>Mass moves only as the joints let it, so a member's own vibration between them is missing. Its period is about that of its sag between held joints.</summary>
    private void WarnIfCoarse(VibrationMode[] modes)
    {
        Member[] heavy = [.. Structure.Model.Members.Where(member => Mass.Members[member.Index] is not null && member.Options.Type == MemberType.Frame).DistinctBy(member => Mass.Members[member.Index])];
        var periods = new double[heavy.Length];
        Workers.For(heavy.Length, Run.Threads, (i, _) => periods[i] = OwnPeriod(heavy[i]));
        if (heavy.Length == 0 || Array.FindIndex(modes, mode => CoarseShare * mode.Period < periods.Max()) is not (>= 0 and int first))
            return;
        Warnings.Add($"From mode {first + 1} on, periods may be too short and modes missing: {heavy[Array.IndexOf(periods, periods.Max())]} alone vibrates between its joints with a period of about "
            + $"{Validation.Text(periods.Max())}. Cut such members into pieces if those modes matter.");
    }

    /// <summary>By Rayleigh's quotient.</summary>
    private double OwnPeriod(Member member)
    {
        (MemberInertia inertia, SpanLoads weight) = (Mass.Members[member.Index]!, SpanLoads.None(member, Axes.Global));
        var across = new Vector6(0, 1, Structure.Model.Dimension - 2, 0, 0, 0);
        inertia.AddLoads((across, across), weight);
        var sagged = DeflectedMember.Between(Structure.SystemOf(member.Index), Axes.Global, weight, default);
        (double Mass, Vector6 Sag)[] points = Array.ConvertAll(inertia.Points, point => (point.Mass, sagged.MovementAt(point.At)));
        return ((int[])[1, 2]).Max(c => points.Sum(point => point.Mass * point.Sag[c]) is > 0 and double work ? Math.Tau * Math.Sqrt(points.Sum(point => point.Mass * point.Sag[c] * point.Sag[c]) / work) : 0);
    }
}
