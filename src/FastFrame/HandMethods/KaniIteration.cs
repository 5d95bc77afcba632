using static FastFrame.EndNumbers;

namespace FastFrame;

/// <summary>
/// Kani's iteration: Gauss-Seidel steps on the slope-deflection equations, joint by joint and storey by storey. Each contribution
/// is computed anew from the others, so an error dies out. With each end's own stiffness and carry-over it covers haunches, hinges and unequal columns.
/// </summary>
internal sealed class KaniIteration(HandFrame frame, Sway[] sways, CancellationToken cancellation) : IHandMethod
{
    private const double Tolerance = 1e-14;
    private const double WorthARow = 1e-4;
    private const int MostRows = 12;
    private const long MostUpdates = 500_000_000;

    private readonly double[] swayStiffness = Array.ConvertAll(sways, sway =>
    {
        double[] moments = new double[frame.EndCount], extensions = new double[frame.LineSprings.Count];
        sway.AddTo(frame, 1, moments, extensions);
        return sway.Resistance(moments) + sway.Resistance(frame, extensions);
    });

    public static string? Obstacle(HandFrame frame)
    {
        if (frame.Model.Members.FirstOrDefault(member => !frame.IsOverhang[member.Index] && Slopes(member.Chord.Unit)) is Member sloping)
            return $"{sloping} is neither level nor vertical, so the frame has no storeys";
        return frame.Model.Supports.FirstOrDefault(support =>
            support.Fixed.Has(0) != support.Fixed.Has(1) && Slopes(support.ToGlobal(Vector6.Unit(0)).Linear)) is Support roller
            ? $"the support of {roller.Node} rolls on a slope, so the frame has no storeys"
            : null;

        static bool Slopes(Vector3D direction) => Math.Min(Math.Abs(direction.X), Math.Abs(direction.Y)) > 1e-9;
    }

    public (double[] Moments, int Iterations)? Solve(HandLoads loads, List<WorkedTable>? tables)
    {
        var state = new State(frame, loads);
        double[] pushes = Array.ConvertAll(sways, loads.Push), amounts = new double[sways.Length];
        EndTable? table = tables is null ? null : Begin(loads);
        double scale = loads.Largest;
        long updates = 1L + frame.EndCount + sways.Sum(sway => (long)sway.Turns.Length + sway.Stretches.Length);
        for (int iteration = 1; iteration * updates < MostUpdates; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double change = 0;
            foreach (int joint in frame.Joints)
            {
                double before = state.Turns[joint];
                state.Balance(joint);
                (change, scale) = (Math.Max(change, Math.Abs(state.Turns[joint] - before) * frame.JointStiffness[joint]),
                    Math.Max(scale, Math.Abs(before) * frame.JointStiffness[joint]));
            }
            for (int j = 0; j < sways.Length; j++)
            {
                double step = (pushes[j] - state.Resistance(sways[j])) / swayStiffness[j];
                sways[j].AddTo(frame, step, state.BySway, state.Extensions);
                (change, scale) = (Math.Max(change, Sway.LargestMoment * Math.Abs(step)), Math.Max(scale, Sway.LargestMoment * Math.Abs(amounts[j] += step)));
            }

            table?.Convergence.Add(change);
            if (table is not null && iteration <= MostRows && change > WorthARow * scale)
                AddContributions(table, state, $"{iteration}");
            if (change > Tolerance * scale)
                continue;
            if (table is not null)
                tables!.Add(Finish(table, state, iteration));
            return ([.. Enumerable.Range(0, frame.EndCount).Select(state.Moment)], iteration);
        }
        return null;
    }

    private EndTable Begin(HandLoads loads)
    {
        var table = new EndTable(frame, "Contributions of rotation, M', and of sway, M''");
        table.AddFactors("stiffness", end => frame.Stiffness[end]);
        table.AddFactors("rotation factor", end =>
            frame.Stiffness[end] == 0 || frame.IsClamped[frame.NodeOf(end)] ? 0 : -frame.Stiffness[end] / (2 * frame.JointStiffness[frame.NodeOf(end)]));
        var factors = new double[frame.EndCount];
        foreach ((Sway sway, double stiffness) in sways.Zip(swayStiffness).Where(sway => sway.First.Turns.Length > 0))
            sway.AddTo(frame, 3 * sway.Turns.MaxBy(turn => Math.Abs(turn.Angle)).Angle / stiffness, factors, new double[frame.LineSprings.Count]);
        if (sways.Length > 0)
            table.AddFactors("sway factor", end => factors[end]);
        table.AddApplied(loads.Applied);
        table.Add(WorkedTable.FixedEnd, end => loads.FixedEnd[end]);
        return table;
    }

    private void AddContributions(EndTable table, State state, string label)
    {
        table.Add($"M' {label}", end => frame.Stiffness[end] * state.Turns[frame.NodeOf(end)] / 2);
        if (sways.Length > 0)
            table.Add($"M'' {label}", end => state.BySway[end]);
    }

    private WorkedTable Finish(EndTable table, State state, int iterations)
    {
        AddContributions(table, state, $"{iterations}, the last");
        table.Add("from the far end", end => frame.Carry[ItemOf(end)] * state.Turns[frame.NodeOf(FarOf(end))]);
        table.Add($"fixed + 2M' + far{(sways.Length > 0 ? " + M''" : "")}", state.Moment, isResult: true);
        return table.Finish();
    }

    private sealed class State(HandFrame frame, HandLoads loads)
    {
        /// <summary>By node. An end's rotation contribution is half its stiffness times this.</summary>
        public double[] Turns { get; } = new double[frame.Model.Nodes.Length];

        /// <summary>By end: the sway contributions.</summary>
        public double[] BySway { get; } = new double[frame.EndCount];

        public double[] Extensions { get; } = new double[frame.LineSprings.Count];

        public double Moment(int end) =>
            loads.FixedEnd[end] + (frame.Stiffness[end] * Turns[frame.NodeOf(end)]) + (frame.Carry[ItemOf(end)] * Turns[frame.NodeOf(FarOf(end))])
                + BySway[end];

        public void Balance(int joint)
        {
            Turns[joint] = 0;
            double unbalanced = -loads.Applied[joint];
            foreach (int end in frame.EndsAt(joint))
                unbalanced += Moment(end);
            Turns[joint] = -unbalanced / frame.JointStiffness[joint];
        }

        public double Resistance(Sway sway)
        {
            double work = sway.Resistance(frame, Extensions);
            foreach ((int span, double angle) in sway.Turns)
                work -= (Moment(2 * span) + Moment((2 * span) + 1)) * angle;
            return work;
        }
    }
}
