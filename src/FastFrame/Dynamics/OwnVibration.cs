using System.Numerics;
using FastFrame.Sparse;

namespace FastFrame;

/// <summary>
/// Mass moves only as the joints let it, so a member's own vibration between them is missing. This is the slowest such
/// vibration of a structure, and it warns where that matters.
/// </summary>
internal sealed record OwnVibration(Member Member, double Period)
{
    /// <summary>Between joints that turn, a member's period is up to about 2.3 times that between held ones.</summary>
    private const double CoarseShare = 0.4;

    /// <summary>How far, as a share of a history's peak, the member may stray from following it statically.</summary>
    private const double MostStray = 0.25;

    /// <summary>Null if no frame member has mass.</summary>
    public static OwnVibration? Slowest(MassMatrix mass, int threads)
    {
        var inertias = new MemberInertia?[mass.Members.Length];
        Member[] all = [.. mass.Structure.Model.Members];
        Workers.For(all.Length, threads, (m, _) => inertias[m] = all[m].Options.Type == MemberType.Frame ? mass.Members[m] ?? mass.InertiaOf(all[m]) : null);
        Member[] heavy = [.. all.Where(member => inertias[member.Index] is not null).DistinctBy(member => inertias[member.Index])];
        var found = new OwnVibration[heavy.Length];
        Workers.For(heavy.Length, threads, (i, _) => found[i] = new OwnVibration(heavy[i], PeriodOf(mass.Structure, heavy[i], inertias[heavy[i].Index]!)));
        return found.MaxBy(own => own.Period);
    }

    public string? WarningFor(VibrationMode[] modes) => Array.FindIndex(modes, mode => CoarseShare * mode.Period < Period) is >= 0 and int first
        ? $"From mode {first + 1} on, periods may be too short and modes missing: {this} Cut such members into pieces if those modes matter."
        : null;

    public string? WarningFor(NamedHistory named) => Stray(named.History) > MostStray * named.History.Values.Max(Math.Abs)
        ? $"History \"{named.Id}\" may give far too little along members: it varies fast enough to excite a vibration that is left out, since {this} "
            + "Cut such members into pieces if the history shakes them across their axes."
        : null;

    public override string ToString() => $"{Member} alone vibrates between its joints with a period of about {Validation.Text(Period)}.";

    /// <summary>By Rayleigh's quotient on its sag between held joints.</summary>
    private static double PeriodOf(Structure structure, Member member, MemberInertia inertia)
    {
        var across = new Vector6(0, 1, structure.Model.Dimension - 2, 0, 0, 0);
        var weight = SpanLoads.None(member, Axes.Global);
        inertia.AddLoads((across, across), weight);
        var sagged = DeflectedMember.Between(structure.SystemOf(member.Index), Axes.Global, weight, default);
        (double Mass, Vector6 Sag)[] points = Array.ConvertAll(inertia.Points, point => (point.Mass, sagged.MovementAt(point.At)));
        return Math.Max(PeriodAlong(1), PeriodAlong(2));

        double PeriodAlong(int axis) => points.Sum(point => point.Mass * point.Sag[axis]) is > 0 and double work
            ? Math.Tau * Math.Sqrt(points.Sum(point => point.Mass * point.Sag[axis] * point.Sag[axis]) / work)
            : 0;
    }

    /// <summary>
    /// The most by which a lightly damped oscillator of its period leaves the static response. Each change of slope sets off a free
    /// vibration.
    /// </summary>
    private double Stray(History history)
    {
        const double Damping = 0.05;
        double turn = Math.Tau * history.Dt / Period, slope = 0, most = 0;
        if (!double.IsFinite(turn))
            return 0;
        (Complex step, Complex free) = (Complex.FromPolarCoordinates(Math.Exp(-Damping * turn), turn), history.Values[0]);
        for (int i = 1; i < history.Values.Length; i++)
        {
            double next = history.Values[i] - history.Values[i - 1];
            free += Complex.ImaginaryOne * (slope - next) / turn;
            (most, free, slope) = (Math.Max(most, free.Magnitude), free * step, next);
        }
        return most;
    }
}
